<script setup lang="ts">
import { computed } from 'vue';
import { AVERAGES, TAIL_CURVES, type Selection, type Tail } from '../../../src-core/reserving/selection';
import { LIMITS } from '../../../src-core/valuation/settings';
import CheckField from '../../components/fields/CheckField.vue';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { spelt } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { describeChanges, useDocument } from '../../stores/document';

const doc = useDocument();
const selection = computed(() => doc.line.selection);
const set = (changes: Partial<Selection>, label = describeChanges(changes)): void =>
  doc.editLine(label, (line) => ({ ...line, selection: { ...line.selection, ...changes } }));
const setTail = (changes: Partial<Tail>): void =>
  set({ tail: { ...selection.value.tail, ...changes } }, `${describeChanges(changes)} (tail)`);

function applyToAll(): void {
  const { average, latest, dropHigh, dropLow } = selection.value;
  const rules = { average, latest, dropHigh, dropLow };
  doc.edit(`${describeChanges(rules)} (all lines)`, (old) => ({
    ...old,
    lines: old.lines.map((line) => ({ ...line, selection: { ...line.selection, ...rules } })),
  }));
}
</script>

<template>
  <FieldGroup title="Link ratios">
    <SelectField
      label="Average"
      :value="selection.average"
      :options="spelt(AVERAGES)"
      @change="set({ average: $event })"
    />
    <NumberField
      label="Latest ratios"
      :value="selection.latest"
      :limit="LIMITS.latest"
      empty="all"
      @change="set({ latest: $event })"
    />
    <CheckField label="Drop the highest" :value="selection.dropHigh" @change="set({ dropHigh: $event })" />
    <CheckField label="Drop the lowest" :value="selection.dropLow" @change="set({ dropLow: $event })" />
    <button v-if="doc.project.lines.length > 1" type="button" class="link" @click="applyToAll">
      Use these rules for all lines
    </button>
    <button
      v-if="selection.excluded.length + selection.overrides.length"
      type="button"
      class="link"
      @click="set({ excluded: [], overrides: [] })"
    >
      Clear exclusions and overrides
    </button>
  </FieldGroup>
  <FieldGroup title="Tail">
    <SelectField
      label="Tail"
      :value="selection.tail.curve"
      :options="spelt(TAIL_CURVES)"
      @change="setTail({ curve: $event })"
    />
    <NumberField
      v-if="selection.tail.curve === 'given'"
      label="Tail factor"
      :value="selection.tail.factor"
      :limit="LIMITS.tail"
      @change="setTail({ factor: $event })"
    />
    <template v-if="selection.tail.curve !== 'given' || selection.tail.factor !== 1">
      <NumberField
        label="Its std error"
        :value="selection.tail.se"
        :limit="LIMITS.error"
        empty="extrapolated"
        @change="setTail({ se: $event })"
      />
      <NumberField
        label="Its sigma"
        :value="selection.tail.sigma"
        :limit="LIMITS.error"
        empty="extrapolated"
        @change="setTail({ sigma: $event })"
      />
    </template>
  </FieldGroup>
</template>
