<script setup lang="ts">
import { computed } from 'vue';
import { PUBLISHED_SETUP } from '../../../src-core/valuation/settings';
import { CLUSTERS, EXPOSURES, LEVELS, SCALES } from '../../../src-core/reserving/settings';
import CheckField from '../../components/fields/CheckField.vue';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import { spelt } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { useDocument } from '../../stores/document';

const doc = useDocument();
const model = computed(() => doc.settings.model);
const published = computed(() =>
  Object.entries(PUBLISHED_SETUP).every(([key, value]) => model.value[key as keyof typeof PUBLISHED_SETUP] === value),
);
</script>

<template>
  <FieldGroup title="Quantile regression">
    <SelectField
      label="Scale"
      :value="model.scale"
      :options="spelt(SCALES)"
      @change="doc.setIn('model', { scale: $event })"
    />
    <SelectField
      label="Exposure"
      :value="model.exposure"
      :options="spelt(EXPOSURES)"
      @change="doc.setIn('model', { exposure: $event })"
    />
    <CheckField
      v-if="model.exposure !== 'none'"
      label="Use it in the individual fit too"
      :value="model.individualExposure"
      @change="doc.setIn('model', { individualExposure: $event })"
    />
    <template v-if="doc.project.lines.length > 1">
      <SelectField
        label="Intercepts"
        :value="model.level"
        :options="spelt(LEVELS)"
        @change="doc.setIn('model', { level: $event })"
      />
      <SelectField
        label="Clusters"
        :value="model.cluster"
        :options="spelt(CLUSTERS)"
        @change="doc.setIn('model', { cluster: $event })"
      />
    </template>

    <CheckField label="Sort crossing fits" :value="doc.settings.rearrange" @change="doc.set({ rearrange: $event })" />
    <p v-if="published" class="note">This is the published set-up.</p>
    <button
      v-else-if="doc.project.lines.length > 1"
      type="button"
      class="link"
      @click="doc.setIn('model', PUBLISHED_SETUP)"
    >
      Use the published set-up
    </button>
  </FieldGroup>
</template>
