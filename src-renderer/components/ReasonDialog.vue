<script setup lang="ts">
import { ref } from 'vue';
import { useTyping } from '../stores/typing';
import FieldRow from './fields/FieldRow.vue';
import ModalDialog from './ModalDialog.vue';

/** Asks why a judgement is made. The reason goes into the audit log and the report. */
const { title, ready = true, width = undefined } = defineProps<{ title: string; ready?: boolean; width?: number }>();
const emit = defineEmits<{ close: []; apply: [reason: string] }>();
const reason = ref('');
useTyping().register({ isPending: () => true, obstacle: () => 'Apply or cancel the change in the open dialog first.' });
</script>

<template>
  <ModalDialog
    :title="title"
    :width="width"
    @close="emit('close')"
    @submit="(emit('apply', reason.trim()), emit('close'))"
  >
    <slot />
    <FieldRow v-slot="{ id }" label="Reason" wide
      ><input :id="id" v-model="reason" maxlength="500" autocomplete="off"
    /></FieldRow>
    <template #buttons>
      <button type="submit" class="primary" :disabled="!ready || !reason.trim()">Apply</button>
      <button type="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>
