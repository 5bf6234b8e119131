<script setup lang="ts">
import { computed } from 'vue';
import { SEGMENTS, type SegmentId } from '../../../src-core/capital/segments';
import type { LineCapital } from '../../../src-core/capital/settings';
import { LIMITS, SETTINGS } from '../../../src-core/valuation/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled, type Option } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useDocument } from '../../stores/document';

const doc = useDocument();
const margin = computed(() => doc.settings.margin);
const capital = computed(() => doc.line.capital);
const segments: Option<SegmentId | null>[] = [{ value: null, label: 'Not chosen' }, ...labelled(SEGMENTS)];
const sigmas = computed<Option<LineCapital['sigma']>[]>(() => [
  ...labelled({ standard: 'Standard', usp: 'Own (USP)' }),
  {
    value:
      typeof capital.value.sigma === 'number'
        ? capital.value.sigma
        : SEGMENTS[capital.value.segment ?? 'motor-liability'].sigma,
    label: 'Given',
  },
]);
const setCapital = (changes: Partial<LineCapital>): void => doc.setLine({ capital: { ...capital.value, ...changes } });
</script>

<template>
  <FieldGroup title="Capital">
    <SettingField v-bind="doc.field(SETTINGS.margin.basis)" wide />
    <SettingField v-if="margin.basis === 'quantile-spread'" v-bind="doc.field(SETTINGS.margin.method)" />
    <SelectField
      :label="`Segment of ${doc.line.triangle.name}`"
      wide
      :value="capital.segment"
      :options="segments"
      @change="setCapital({ segment: $event })"
    />
    <SelectField label="Sigma" :value="capital.sigma" :options="sigmas" @change="setCapital({ sigma: $event })" />
    <NumberField
      v-if="typeof capital.sigma === 'number'"
      label="Given sigma"
      :value="capital.sigma"
      :limit="LIMITS.sigma"
      percent
      @change="setCapital({ sigma: $event })"
    />
    <slot />
  </FieldGroup>
</template>
