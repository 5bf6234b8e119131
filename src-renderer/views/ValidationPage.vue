<script setup lang="ts">
import { computed, ref } from 'vue';
import { LIMITS } from '../../src-core/valuation/settings';
import ComputedView from '../components/ComputedView.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import NumberField from '../components/fields/NumberField.vue';
import PageLayout from '../components/PageLayout.vue';
import { useDocument } from '../stores/document';
import SimulationPanel from './panels/SimulationPanel.vue';

const doc = useDocument();
const holdout = ref<number | null>(null);
const squares = computed(() => doc.project.lines.some(({ squares: own }) => Object.keys(own).length > 0));
</script>

<template>
  <PageLayout title="Validation" per-line>
    <ComputedView view="validation" :focus="{ holdout }" />
    <template #panel>
      <FieldGroup title="Backtest">
        <NumberField
          label="Diagonals hidden"
          :value="holdout"
          :limit="LIMITS.holdout"
          :empty="squares ? 'lower half' : '1'"
          @change="holdout = $event"
        />
        <p class="note">
          Each method is fitted without the hidden cells and scored on what they hold.
          <template v-if="squares"
            >A full square is scored on all its cells past the diagonal. That is a test only if they are outcomes, not
            projections.</template
          >
        </p>
      </FieldGroup>
      <SimulationPanel :methods="['bootstrap', 'predictive']" />
    </template>
  </PageLayout>
</template>
