/** Vite gives the file as a data URL. */
declare module '*?url&inline' {
  const dataUrl: string;
  export default dataUrl;
}
