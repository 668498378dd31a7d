import { heicPhoto } from '../components/forms/camera-files.js';

/**
 * A script for a page with a form. It gives the form a HEIC photo, and resolves to the name that the photo gets and
 * whether a worker decoded it. `form` is an expression.
 */
export const convertHeic = async (form: string) => `(async (form) => {
  const win = form.ownerDocument.defaultView;
  let inWorker = false;
  win.Worker = class extends win.Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener('message', () => (inWorker = true));
    }
  };
  const photo = new win.File([new win.Uint8Array([${new Uint8Array(await heicPhoto().arrayBuffer())}])], 'IMG_8.HEIC');
  await form.whenReady();
  form.value = { image: [photo] };
  while (form.value.image[0] === photo) await new Promise((resolve) => setTimeout(resolve, 50));
  return { name: form.value.image[0]?.name, inWorker };
})(${form})`;
