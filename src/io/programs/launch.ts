// Starts the programs of policies, each once.
import { existsSync, readFileSync } from "node:fs";
import { assignRole, beginTurn, endTurn, LOADING } from "../../simulator/pulse.js";
import { watchTurns } from "../user-module.js";
import { Conversation } from "./conversation.js";
import type { Environment } from "./process.js";

/** How to start a program. */
export interface Launch {
  /** For messages. */
  readonly title: string;
  readonly name: string;
  readonly command: readonly string[];
  readonly env?: Environment;
}

/** By command. Policies with the same one share a process, as scripts share a module. */
const conversations = new Map<string, { readonly conversation: Conversation; readonly code: string }>();

const codeOf = ({ greeting: { files } }: Conversation): string =>
  JSON.stringify(files.map((file) => existsSync(file) && readFileSync(file, "utf8")));

/** The one that is running, unless it has ended, or `isFresh` asks for code that has changed since. */
export function conversationWith({ title, command, env }: Launch, isFresh = false): Conversation {
  const key = JSON.stringify(command);
  const last = conversations.get(key);
  if (last?.conversation.isUsable && !(isFresh && last.code !== codeOf(last.conversation)))
    return last.conversation;
  const conversation = new Conversation(title, command, env);
  conversations.set(key, { conversation, code: codeOf(conversation) });
  return conversation;
}

/** Starts a program outside of any run. If that takes long, the user is told so. */
export function load(launch: Launch): Conversation {
  watchTurns();
  assignRole(LOADING, launch.title);
  beginTurn(LOADING);
  try {
    return conversationWith(launch, true);
  } finally {
    endTurn();
  }
}
