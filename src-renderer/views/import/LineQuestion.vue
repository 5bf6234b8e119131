<script setup lang="ts">
import { computed } from 'vue';
import { describe, keepApart, leaveOut, move, rename } from '../../../src-core/import/lines/decide';
import type { Decisions, Mapping, ProposedLine } from '../../../src-core/import/lines/mapping';
import { MONEY_UNITS, UNIT } from '../../../src-core/line/money';
import { ROLES, type Role } from '../../../src-core/line/roles';
import { withoutFlags } from '../../../src-core/report/wording';
import { useImporter } from '../../stores/importer';
import QuestionBox from './QuestionBox.vue';

/** The question about a line that is in doubt, with the answers that settle it. */
const { line } = defineProps<{ line: ProposedLine }>();
const importer = useImporter();
type Step = (decisions: Decisions, mapping: Mapping) => Decisions;

const heldBy = (name: string): Mapping['triangles'] => importer.mapping.triangles.filter((one) => one.line === name);
const drop = (name: string): [string, Step] => [
  `Leave out ${name}`,
  (decisions) => leaveOut(decisions, ...heldBy(name).map(({ id }) => id)),
];

/** The one triangle of `name`, as a view of the other line in a role that is still free there. */
function asView(name: string, of: string, role: Role): [string, Step][] {
  const [own, ...more] = heldBy(name);
  if (more.length || heldBy(of).some((one) => one.role === role)) return [];
  return [
    [
      `${name} is its ${ROLES[role].label.toLowerCase()}`,
      (decisions, mapping) => move(decisions, mapping, own.id, of, role),
    ],
  ];
}

const steps = computed((): [string, Step][] => {
  const { name, other, lacks } = line;
  if (lacks === 'unit')
    return MONEY_UNITS.map((unit) => [
      `In ${UNIT.show(unit)}`,
      (decisions) => describe(decisions, name, { unit, doubt: undefined }),
    ]);
  if (lacks === 'currency') {
    const codes = new Set(importer.mapping.lines.flatMap(({ currency }) => currency ?? []));
    return [...codes].map((currency) => [
      `In ${currency}`,
      (decisions) => describe(decisions, name, { currency, doubt: undefined }),
    ]);
  }
  const both = [name, ...(other ? [other.name] : [])];
  const apart: [string, Step] = [
    'Different business: add both',
    (decisions, mapping) => keepApart(decisions, mapping, ...both),
  ];
  if (other?.misspelt)
    return [[`Merge into ${other.name}`, (decisions, mapping) => rename(decisions, mapping, name, other.name)], apart];
  const views = other
    ? (['incurred', 'netPaid', 'case'] as const).flatMap((role) => asView(name, other.name, role))
    : [];
  return [apart, ...views, ...both.map(drop)];
});
const answers = computed(() => steps.value.map(([label, step]) => ({ label, give: () => importer.decide(step) })));
// The buttons take the place of the last sentence, which tells a script what to do.
const message = computed(() =>
  withoutFlags((line.doubt ?? '').replace(/ (?:Say which|Merge the two|Give its) .*$/, '')),
);
</script>

<template>
  <QuestionBox :message="message" :answers="answers" />
</template>
