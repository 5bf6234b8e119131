<script setup lang="ts">
import type { Table } from '../../../src-core/report/model';
import CopyButton from '../blocks/CopyButton.vue';

/** The frame of a table that is shown as a grid. */
const { table, hint, remark = '' } = defineProps<{ table: Table; hint: string; remark?: string }>();
</script>

<template>
  <section class="card">
    <header>
      <h2>
        {{ table.title }} <span class="note">{{ remark }}</span>
      </h2>
      <CopyButton :table="table" />
    </header>
    <slot />
    <p v-for="note in [hint, ...(table.notes ?? [])]" :key="note" class="note">{{ note }}</p>
  </section>
</template>
