// Puts questions to the worker one at a time, and replaces a worker that does not answer.
import type { Answer, Greeting, Question } from "./protocol.js";

const PATIENCE_IN_SECONDS = 5;

interface Listeners {
  onGreeting(greeting: Greeting): void;
  /** Only the latest question is answered. */
  onAnswer(answer: Answer): void;
}

export class Runner {
  private readonly url: string;
  private worker!: Worker;
  private isBusy = true;
  private waiting: Question | undefined;
  private timer: number | undefined;

  constructor(
    workerSource: string,
    private readonly listeners: Listeners,
  ) {
    this.url = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    this.start();
  }

  ask(question: Question): void {
    this.waiting = question;
    if (!this.isBusy) this.next();
  }

  private start(): void {
    this.worker = new Worker(this.url);
    this.worker.onmessage = ({ data }: MessageEvent<Greeting | Answer>) => {
      window.clearTimeout(this.timer);
      if ("dialects" in data) this.listeners.onGreeting(data);
      else this.deliver(data);
      this.next();
    };
  }

  private next(): void {
    this.isBusy = this.waiting !== undefined;
    if (!this.isBusy) return;
    this.worker.postMessage(this.waiting);
    this.waiting = undefined;
    this.timer = window.setTimeout(() => this.giveUp(), PATIENCE_IN_SECONDS * 1000);
  }

  private deliver(answer: Answer): void {
    if (!this.waiting) this.listeners.onAnswer(answer);
  }

  private giveUp(): void {
    this.worker.terminate();
    const message = `the grammar was stopped after ${PATIENCE_IN_SECONDS} seconds; look for a loop that never ends`;
    this.deliver({ grammarProblems: [{ severity: "error", message }], fileProblems: [], tokens: [] });
    this.start();
  }
}
