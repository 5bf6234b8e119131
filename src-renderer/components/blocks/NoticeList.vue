<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Notices } from '../../../src-core/report/model';
import { withoutFlags } from '../../../src-core/report/wording';

const { items } = defineProps<{ items: Notices['items'] }>();
const FIRST = 5;
const all = ref(false);
const shown = computed(() => items.slice(0, all.value ? 500 : FIRST));
</script>

<template>
  <ul v-if="items.length" class="notices" aria-label="Warnings">
    <li v-for="(item, i) in shown" :key="i" :class="{ severe: item.severe || item.rank === 'blocker' }">
      <b v-if="item.about">{{ item.about }}. </b>{{ withoutFlags(item.message) }}
    </li>
    <li v-if="items.length > FIRST && !all">
      <button type="button" class="link" @click="all = true">Show {{ items.length - FIRST }} more</button>
    </li>
  </ul>
</template>

<style scoped>
.notices {
  display: grid;
  flex: none;
  gap: 4px;
}
li {
  padding: 6px 10px;
  border-left: 3px solid var(--warning);
  border-radius: 4px;
  background: var(--warning-wash);
  font-size: 12px;
  overflow-wrap: anywhere;
}
.severe {
  border-color: var(--danger);
  background: var(--danger-wash);
}
b {
  font-weight: 600;
}
</style>
