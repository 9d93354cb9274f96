import { Observable } from "rxjs";

/** One subscriber, with the answers that it has yet to get. */
interface Reader<T> {
  readonly due: T[];
  isBusy: boolean;
  take(answer: T): void;
}

function catchUp<T>(reader: Reader<T>): void {
  if (reader.isBusy) return;
  reader.isBusy = true;
  while (reader.due.length > 0) reader.take(reader.due.shift() as T);
  reader.isBusy = false;
}

/**
 * The `feedback` of an adversary that is a stream. A `ReplaySubject` would not do: a subscriber that answers with a move
 * would be called again from within itself, one level deeper for each move, and the others would get the answers backwards.
 */
export class Answers<T> {
  private latest: T[] = [];
  private readonly readers = new Set<Reader<T>>();

  readonly stream = new Observable<T>((subscriber) => {
    const reader = { due: [...this.latest], isBusy: false, take: (answer: T) => subscriber.next(answer) };
    this.readers.add(reader);
    subscriber.add(() => this.readers.delete(reader));
    catchUp(reader);
  });

  publish(answer: T): void {
    this.latest = [answer];
    for (const { due } of this.readers) due.push(answer);
    for (const reader of [...this.readers]) catchUp(reader);
  }
}
