<script setup lang="ts">
import { computed, ref } from 'vue';
import { isNumericColumn, levelsOf } from '../../../src-core/ratemaking/factors';
import type { FactorChoice, PolicyColumn } from '../../../src-core/ratemaking/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import FieldRow from '../../components/fields/FieldRow.vue';
import SelectField from '../../components/fields/SelectField.vue';
import { useTypedText } from '../../composables/useTypedText';
import { usePreferences } from '../../stores/preferences';
import { useRating } from '../../stores/rating';

const { column, choice } = defineProps<{ column: PolicyColumn; choice: FactorChoice }>();
const [rating, preferences] = [useRating(), usePreferences()];
const MOST_LISTED = 300;
const numeric = computed(() => isNumericColumn(column.levels));
const levels = computed(() => {
  const all = levelsOf(column, choice).levels;
  return all.length > MOST_LISTED ? [] : all.map((value) => ({ value, label: value }));
});
const partsOf = (level: string): string[] => choice.merges.find((group) => group.join('+') === level) ?? [level];
const base = computed(
  () =>
    (
      levels.value.find(({ value }) => partsOf(value).includes(choice.base ?? '') || value === choice.base) ??
      levels.value[0]
    ).value,
);
const first = ref<string>();
const set = (label: string, changes: Partial<FactorChoice>): void =>
  rating.setFactor(`${label} (Factor ${choice.name})`, choice.name, changes);
const { text, problem, listeners } = useTypedText(
  () => choice.bands.join(' ').replaceAll('.', preferences.decimalSign),
  band,
);

function merge(second: string | undefined): void {
  if (first.value === undefined || second === undefined) return;
  const group = levels.value
    .filter(({ value }) => value === first.value || value === second)
    .flatMap(({ value }) => partsOf(value));
  set(`Merge ${group.join('+')}`, { merges: [...choice.merges.filter(([level]) => !group.includes(level)), group] });
  first.value = undefined;
}

function band(typed: string): string | undefined {
  const parts = typed
    .split(/[;\s]+/)
    .map((part) => part.replace(/,$/, ''))
    .filter(Boolean);
  const cuts = parts.map((part) => Number(part.replace(preferences.decimalSign, '.')));
  if (!cuts.every(Number.isFinite)) return 'Give numbers, with a space between them.';
  // Bands make new levels, so what named the old ones goes.
  set(parts.length ? `End bands at ${parts.join(' ')}` : 'Clear the bands', {
    bands: [...new Set(cuts)].sort((a, b) => a - b),
    merges: [],
    base: null,
  });
  return undefined;
}
</script>

<template>
  <FieldGroup :title="choice.name">
    <FieldRow v-if="numeric" v-slot="{ id }" label="Bands end at" :problem="problem">
      <input :id="id" v-model="text" placeholder="no bands" autocomplete="off" v-on="listeners" />
    </FieldRow>
    <template v-if="levels.length > 1">
      <SelectField
        label="Base level"
        :value="base"
        :options="levels"
        @change="set(`Set Base level to ${$event}`, { base: partsOf($event)[0] })"
      />
      <SelectField
        label="Merge"
        :value="first"
        :options="[{ value: undefined, label: 'Choose…' }, ...levels]"
        @change="first = $event"
      />
      <SelectField
        v-if="first !== undefined"
        label="With"
        :value="undefined"
        :options="[{ value: undefined, label: 'Choose…' }, ...levels.filter(({ value }) => value !== first)]"
        @change="merge"
      />
    </template>
    <button
      v-for="group in choice.merges"
      :key="group.join('+')"
      type="button"
      class="link"
      @click="set(`Split ${group.join('+')}`, { merges: choice.merges.filter((other) => other !== group) })"
    >
      Split {{ group.join('+') }}
    </button>
  </FieldGroup>
</template>
