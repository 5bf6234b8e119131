<script setup lang="ts">
import { plainGrid } from '../../../src-core/report/format';
import type { Table } from '../../../src-core/report/model';
import { useActions } from '../../stores/actions';

/** The frame of a table that is shown as a grid. */
const { table, hint, remark = '' } = defineProps<{ table: Table; hint: string; remark?: string }>();
const actions = useActions();
</script>

<template>
  <section class="card">
    <header>
      <h2>
        {{ table.title }} <span class="note">{{ remark }}</span>
      </h2>
      <button
        type="button"
        class="quiet"
        :aria-label="`Copy ${table.title}`"
        @click="actions.copyCells(plainGrid(table))"
      >
        Copy
      </button>
    </header>
    <slot />
    <p v-for="note in [hint, ...(table.notes ?? [])]" :key="note" class="note">{{ note }}</p>
  </section>
</template>
