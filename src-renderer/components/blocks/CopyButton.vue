<script setup lang="ts">
import { plainGrid } from '../../../src-core/report/format';
import type { Table } from '../../../src-core/report/model';
import { useActions } from '../../stores/actions';

const { table } = defineProps<{ table: Table }>();
const actions = useActions();
</script>

<template>
  <button type="button" class="quiet" :aria-label="`Copy ${table.title}`" @click="actions.copyCells(plainGrid(table))">
    Copy
  </button>
</template>
