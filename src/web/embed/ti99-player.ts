/**
 * `<ti99-player cart="game.rpk" menu="2">`, for other people's pages. The machine runs in a frame of its own, so
 * that neither page's styles, keys or storage reach the other. docs/player.md lists the attributes.
 */
const FILES = ['cart', 'disk', 'disk1', 'disk2', 'disk3', 'tape', 'program'];
const WORDS = ['example', 'menu', 'start'];

class Ti99Player extends HTMLElement {
  static readonly observedAttributes = [...FILES, ...WORDS];
  private readonly frame = Object.assign(document.createElement('iframe'), {
    title: 'TI-99/4A',
    allow: 'autoplay; fullscreen; gamepad',
    loading: 'lazy',
  });

  constructor() {
    super();
    const style = document.createElement('style');
    style.textContent = `
      :host { display: block; width: 100%; max-width: 720px; aspect-ratio: 8 / 7; }
      @media (pointer: coarse) and (max-width: 600px) { :host { aspect-ratio: 3 / 4; } }
      :host([hidden]) { display: none; }
      iframe { display: block; width: 100%; height: 100%; border: 0; border-radius: 12px; }`;
    this.attachShadow({ mode: 'open' }).append(style, this.frame);
  }

  connectedCallback(): void {
    this.attributeChangedCallback();
  }

  attributeChangedCallback(): void {
    const page = new URL(/* @vite-ignore */ './?embed', import.meta.url);
    for (const name of Ti99Player.observedAttributes) {
      const value = this.getAttribute(name);
      if (value) page.searchParams.set(name, FILES.includes(name) ? new URL(value, this.baseURI).href : value);
    }
    if (this.isConnected && this.frame.src !== page.href) this.frame.src = page.href;
  }
}

if (!customElements.get('ti99-player')) customElements.define('ti99-player', Ti99Player);

export {};
