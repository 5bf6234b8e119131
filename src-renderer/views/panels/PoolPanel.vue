<script setup lang="ts">
import { computed } from 'vue';
import { list } from '../../../src-core/common/words';
import { LINE_SETTINGS } from '../../../src-core/line/settings';
import { poolsOf, proposePools } from '../../../src-core/valuation/pools';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useDocument } from '../../stores/document';

/** Past this many lines, comparing every two patterns would hold the window up. */
const MOST_PROPOSED = 100;

const doc = useDocument();
const lines = computed(() => doc.project.lines);
const withLabels = (labels: readonly (string | null)[]): typeof lines.value =>
  lines.value.map((line, i) => ({ ...line, pool: labels[i] }));
const describe = (pools: number[][]): string =>
  pools
    .map(
      (pool) =>
        list(
          pool.map((line) => lines.value[line].name),
          4,
        ) + (pool.length > 1 ? '' : ' alone'),
    )
    .join('; ');

const mates = computed(() =>
  poolsOf(lines.value)
    .find((pool) => pool.includes(doc.lineIndex))
    ?.filter((line) => line !== doc.lineIndex),
);
const proposal = computed(() => {
  const labels = lines.value.length <= MOST_PROPOSED ? proposePools(lines.value) : [];
  const words = labels.length ? describe(poolsOf(withLabels(labels))) : '';
  return words && words !== describe(poolsOf(lines.value)) ? { labels, words } : undefined;
});

function accept({ labels, words }: NonNullable<typeof proposal.value>): void {
  doc.edit(`Pool the lines by their patterns: ${words}`, (old) => ({ ...old, lines: withLabels(labels) }));
}
</script>

<template>
  <FieldGroup title="Longitudinal pool">
    <p class="note">
      {{
        mates?.length
          ? `${doc.line.name} shares its pattern with ${list(
              mates.map((line) => lines[line].name),
              4,
            )}.`
          : `${doc.line.name} is fitted with no other line.`
      }}
    </p>
    <SettingField v-bind="doc.lineField(LINE_SETTINGS.pool)" />
    <template v-if="proposal">
      <p class="note">By like patterns: {{ proposal.words }}.</p>
      <button type="button" class="link" @click="accept(proposal)">Use these pools</button>
    </template>
  </FieldGroup>
</template>
