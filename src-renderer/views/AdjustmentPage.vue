<script setup lang="ts">
import { SETTINGS } from '../../src-core/valuation/settings';
import ComputedView from '../components/ComputedView.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import SettingField from '../components/fields/SettingField.vue';
import PageLayout from '../components/PageLayout.vue';
import { useDocument } from '../stores/document';
import CapitalPanel from './panels/CapitalPanel.vue';
import DiscountingPanel from './panels/DiscountingPanel.vue';

const doc = useDocument();
const { adjustment } = SETTINGS;
</script>

<template>
  <PageLayout title="IFRS 17" per-line>
    <ComputedView view="adjustment" />
    <template #panel>
      <FieldGroup title="Risk adjustment">
        <SettingField v-bind="doc.field(adjustment.method)" />
        <SettingField v-bind="doc.field(adjustment.level)" />
        <SettingField v-bind="doc.field(adjustment.costOfCapital)" />
        <SettingField v-bind="doc.field(adjustment.amount)" />
      </FieldGroup>
      <DiscountingPanel />
      <CapitalPanel />
    </template>
  </PageLayout>
</template>
