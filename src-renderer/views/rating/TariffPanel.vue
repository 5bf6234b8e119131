<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../../src-core/valuation/settings';
import { PRINCIPLES, type PrincipleId } from '../../../src-core/ratemaking/principles';
import { RATING_MODELS } from '../../../src-core/ratemaking/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { useRating } from '../../stores/rating';

const { index } = defineProps<{ index: number }>();
const rating = useRating();
const tariff = computed(() => rating.ratemaking.tariffs[index]);
const principle = computed(() => PRINCIPLES[tariff.value.principle]);
const models = computed(() => principle.value.models.map((value) => ({ value, label: RATING_MODELS[value] })));
const byLevel = computed(() => principle.value.parameter.endsWith('level'));

/** A parameter means something else under another principle, so it goes back to being calibrated. */
function choose(id: PrincipleId): void {
  const allowed = PRINCIPLES[id].models;
  const model =
    principle.value.models.length > 1 && allowed.includes(tariff.value.model) ? tariff.value.model : allowed[0];
  rating.setTariff(index, { principle: id, model, parameter: null });
}
const remove = (): void =>
  rating.edit(`Remove tariff ${index + 1}`, { tariffs: rating.ratemaking.tariffs.toSpliced(index, 1) });
</script>

<template>
  <FieldGroup :title="`Tariff ${index + 1}`">
    <SelectField wide label="Principle" :value="tariff.principle" :options="labelled(PRINCIPLES)" @change="choose" />
    <SelectField
      v-if="models.length > 1"
      wide
      label="Quantiles from"
      :value="tariff.model"
      :options="models"
      @change="rating.setTariff(index, { model: $event })"
    />
    <NumberField
      v-if="tariff.principle === 'quantile' || tariff.principle === 'expectile'"
      label="Level"
      :value="tariff.level"
      :limit="LIMITS.quantile"
      percent
      @change="rating.setTariff(index, { level: $event })"
    />
    <NumberField
      :key="tariff.principle"
      :label="byLevel ? 'Level' : 'Loading'"
      :value="tariff.parameter"
      :limit="byLevel ? LIMITS.quantile : LIMITS.loading"
      percent
      empty="calibrated"
      @change="rating.setTariff(index, { parameter: $event })"
    />
    <button v-if="rating.ratemaking.tariffs.length > 1" type="button" class="link" @click="remove">
      Remove tariff {{ index + 1 }}
    </button>
  </FieldGroup>
</template>
