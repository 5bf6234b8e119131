<script setup lang="ts">
import { computed } from 'vue';
import type { MethodId } from '../../../src-core/reserving/methods';
import { MODEL_SETTINGS } from '../../../src-core/reserving/settings';
import { LINE_CHOICES } from '../../../src-core/valuation/line-choices';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useDocument } from '../../stores/document';

const { methods } = defineProps<{ methods: readonly MethodId[] }>();
const doc = useDocument();
/** On paid or on incurred. */
const uses = (...names: MethodId[]): boolean => methods.some((id) => names.some((name) => id.endsWith(name)));
const prior = computed(() => uses('expected-loss-ratio', 'bornhuetter-ferguson', 'benktander'));
</script>

<template>
  <FieldGroup v-if="prior || uses('cape-cod')" title="Expected losses">
    <SettingField v-if="prior" v-bind="doc.lineField(LINE_CHOICES.lossRatio)" />
    <SettingField v-if="uses('benktander')" v-bind="doc.field(MODEL_SETTINGS.iterations)" />
    <SettingField v-bind="doc.lineField(LINE_CHOICES.capPattern)" />
    <template v-if="uses('cape-cod')">
      <SettingField v-bind="doc.field(MODEL_SETTINGS.decay)" />
      <SettingField v-bind="doc.lineField(LINE_CHOICES.trend)" />
      <SettingField v-bind="doc.lineField(LINE_CHOICES.rateChanges)" wide />
      <SettingField v-if="doc.line.rateChanges" v-bind="doc.lineField(LINE_CHOICES.term)" />
    </template>
  </FieldGroup>
  <FieldGroup v-if="methods.includes('multivariate')" title="Multivariate">
    <SettingField v-bind="doc.field(MODEL_SETTINGS.separateSteps)" />
    <SettingField v-bind="doc.field(MODEL_SETTINGS.residualCovariance)" />
  </FieldGroup>
</template>
