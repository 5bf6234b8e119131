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
    action="Apply"
    :ready="ready && reason.trim() !== ''"
    @close="emit('close')"
    @submit="(emit('apply', reason.trim()), emit('close'))"
  >
    <slot />
    <FieldRow v-slot="{ id }" label="Reason" wide
      ><input :id="id" v-model="reason" maxlength="500" autocomplete="off"
    /></FieldRow>
  </ModalDialog>
</template>
