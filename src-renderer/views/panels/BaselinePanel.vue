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
const prior = computed(() => methods.includes('bornhuetter-ferguson') || methods.includes('benktander'));
</script>

<template>
  <FieldGroup v-if="prior || methods.includes('cape-cod')" title="Expected losses">
    <SettingField v-if="prior" v-bind="doc.lineField(LINE_CHOICES.lossRatio)" />
    <SettingField v-if="methods.includes('benktander')" v-bind="doc.field(MODEL_SETTINGS.iterations)" />
    <SettingField v-if="methods.includes('cape-cod')" v-bind="doc.field(MODEL_SETTINGS.decay)" />
  </FieldGroup>
  <FieldGroup v-if="methods.includes('multivariate')" title="Multivariate">
    <SettingField v-bind="doc.field(MODEL_SETTINGS.separateSteps)" />
    <SettingField v-bind="doc.field(MODEL_SETTINGS.residualCovariance)" />
  </FieldGroup>
</template>
