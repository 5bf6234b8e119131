<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import { ROLES, type Role } from '../../src-core/line/roles';
import { useDocument } from '../stores/document';
import SegmentedControl from './SegmentedControl.vue';

/** Picks which of the line's triangles is on screen. */
const { roles } = defineProps<{ roles: readonly Role[] }>();
const doc = useDocument();
const options = computed(() => roles.map((value) => ({ value, label: ROLES[value].label })));
// Another page may have left a triangle on screen that this one does not offer.
watchEffect(() => roles.length && !roles.includes(doc.role) && (doc.role = roles[0]));
</script>

<template>
  <SegmentedControl v-if="roles.length > 1" v-model="doc.role" label="Triangle" :options="options" />
</template>
