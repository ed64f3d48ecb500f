// A link holds a Work in its fragment, which a browser never sends to a server. The fragment is
// "v1=" and then JSON, packed by zlib and written in base64url. zlib's checksum finds any damage.
import { Inflate, deflate } from "pako";
import type { Bytes } from "./disk";
import { WORK_VERSION, type Work, fileName, isRecord, workFrom } from "./work";

const UNPACKED_MAX = 16 << 20;

export interface Parcel {
  work: Work;
  contents: Map<string, Bytes>;
}

export function toBase64(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function fromBase64(text: string): Bytes {
  const plain = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(plain, (letter) => letter.charCodeAt(0));
}

export function fragmentOf({ work, contents }: Parcel): string {
  const encoded = Object.fromEntries([...contents].map(([name, bytes]) => [name, toBase64(bytes)]));
  const packed = deflate(JSON.stringify({ ...work, contents: encoded }), { level: 9 });
  return `v${WORK_VERSION}=${toBase64(packed)}`;
}

export function holdsWork(fragment: string): boolean {
  return /^v\d+(=|%3D|$)/i.test(fragment);
}

function unpack(payload: string): unknown {
  const inflater = new Inflate();
  const decoder = new TextDecoder();
  let text = "";
  inflater.onData = (chunk) => {
    text += decoder.decode(chunk, { stream: true });
    if (text.length > UNPACKED_MAX) throw new RangeError("it holds more than 16 MB");
  };
  const statuses: number[] = [];
  inflater.onEnd = (status) => statuses.push(status);
  try {
    inflater.push(fromBase64(payload), true);
    if (statuses[0] === 0) return JSON.parse(text);
  } catch (error) {
    if (error instanceof RangeError) throw error;
  }
  throw new Error("it has been cut short or altered, as mail and chat programs sometimes do");
}

/** Throws an Error whose message is the cause. */
export function parcelFrom(fragment: string): Parcel {
  // Mail folds a long link, and a sentence may leave its full stop on the end.
  const tidy = fragment.replace(/%3D/i, "=").replace(/%20|%0[AD9]|\s/gi, "");
  const [, version, payload = ""] = /^v(\d+)=?([\w-]*)/.exec(tidy) ?? [];
  if (Number(version) > WORK_VERSION) {
    throw new Error("it was made by a newer Wordmark than this one");
  }
  const value = unpack(payload);
  const work = workFrom(value);
  const contents = new Map<string, Bytes>();
  if (isRecord(value) && isRecord(value.contents)) {
    for (const [name, text] of Object.entries(value.contents)) {
      if (typeof text !== "string") throw new Error("one of its files is not of the right kind");
      contents.set(fileName(name), fromBase64(text));
    }
  }
  return { work, contents };
}
