import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useMessages } from './stores/messages';
import './styles/theme.css';
import './styles/controls.css';

const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) => useMessages().fail(error);
window.addEventListener('unhandledrejection', ({ reason }) => useMessages().fail(reason));
app.mount('#app');
