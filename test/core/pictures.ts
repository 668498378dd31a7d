/** A PNG of one green pixel. */
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVQI12NgaGAAAAEEAIGh1dj6AAAAAElFTkSuQmCC';

/** A picture that a real farmOS takes. Decoders ignore what follows its end, so a mark there makes each one differ. */
export const pngOf = (mark = '') => Uint8Array.from(atob(PIXEL) + mark, (letter) => letter.charCodeAt(0));

export const photo = (name: string, mark = name) =>
  new File([pngOf(encodeURIComponent(mark))], name, { type: 'image/png' });
