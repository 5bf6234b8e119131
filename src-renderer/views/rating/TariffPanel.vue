<script setup lang="ts">
import { computed } from 'vue';
import { PRINCIPLES, type PrincipleId } from '../../../src-core/ratemaking/principles';
import { tariffSettings } from '../../../src-core/ratemaking/tariff-choice';
import { binding } from '../../components/fields/binding';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useRating } from '../../stores/rating';

const { index } = defineProps<{ index: number }>();
const rating = useRating();
const tariff = computed(() => rating.ratemaking.tariffs[index]);
const principle = computed(() => PRINCIPLES[tariff.value.principle]);
const declared = computed(() => tariffSettings(tariff.value.principle));
const field = computed(() =>
  binding(
    declared.value,
    () => tariff.value,
    (changed) => rating.setTariff(index, changed),
  ),
);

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
    <SettingField :setting="declared.principle" :value="tariff.principle" wide @change="choose" />
    <SettingField v-if="principle.models.length > 1" v-bind="field(declared.model)" wide />
    <SettingField
      v-if="tariff.principle === 'quantile' || tariff.principle === 'expectile'"
      v-bind="field(declared.level)"
    />
    <SettingField :key="tariff.principle" v-bind="field(declared.parameter)" />
    <button v-if="rating.ratemaking.tariffs.length > 1" type="button" class="link" @click="remove">
      Remove tariff {{ index + 1 }}
    </button>
  </FieldGroup>
</template>
