/** A queue, oldest first. An array's `shift()` would move all its items each time. */
export class Fifo<Item> {
  #items: (Item | undefined)[] = [];
  #head = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  push(item: Item): void {
    this.#items.push(item);
  }

  /** The oldest item has the index 0. */
  at(index: number): Item | undefined {
    return this.#items[this.#head + index];
  }

  /** Takes out the oldest item. */
  shift(): Item | undefined {
    if (this.length === 0) return undefined;
    const item = this.#items[this.#head];
    this.#items[this.#head++] = undefined;
    if (this.#head * 2 >= this.#items.length) {
      this.#items = this.#items.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }

  toArray(): Item[] {
    return this.#items.slice(this.#head) as Item[];
  }

  removeAt(index: number): Item | undefined {
    return this.#items.splice(this.#head + index, 1)[0];
  }
}
