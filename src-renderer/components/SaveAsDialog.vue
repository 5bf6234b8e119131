<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import FieldRow from './fields/FieldRow.vue';
import ModalDialog from './ModalDialog.vue';

/** Asks for a name, in a browser that has no Save dialog of its own. */
const { suggested } = defineProps<{ suggested: string }>();
const emit = defineEmits<{ answer: [name: string | undefined] }>();
const name = ref(suggested);
const input = useTemplateRef('input');
onMounted(() => input.value?.select());
</script>

<template>
  <ModalDialog
    title="Save as"
    action="Save"
    :ready="name.trim() !== ''"
    @close="emit('answer', undefined)"
    @submit="emit('answer', name.trim())"
  >
    <FieldRow v-slot="{ id }" label="File name" wide>
      <input :id="id" ref="input" v-model="name" maxlength="100" autocomplete="off" />
    </FieldRow>
    <p class="faint">This browser puts the file among its downloads.</p>
  </ModalDialog>
</template>
