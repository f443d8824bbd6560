import type { Profiler, Runtime } from 'node:inspector';
import { formatCount, isRecord } from '@splitwatch/runtime';
import { type Schema, shapeFault } from './shape.ts';

/** V8's CPU profile. The ids count from 0, which is the root, and a parent comes before its children. */
export type CpuProfile = Required<Profiler.Profile>;

/** As in a file. Chrome's traces link a node to its parent, and leave out what native code lacks. */
interface FileNode {
  id: number;
  callFrame: Partial<Runtime.CallFrame> & { functionName: string };
  children?: number[];
  parent?: number;
}
type CpuFile = Omit<CpuProfile, 'nodes'> & { nodes: FileNode[] };

/** V8 itself keeps 255. */
const MAX_DEPTH = 512;
/** The time that it takes to read the samples grows with this. */
const MAX_FRAMES = 200_000_000;
/** In microseconds. It is some 30 years, and keeps every sum exact. */
const MAX_DURATION = 1e15;

const ID: Schema = { type: 'integer' };
const NUMBER: Schema = { type: 'number' };
const TEXT: Schema = { type: 'string' };
const CALL_FRAME: Schema = {
  type: 'object',
  properties: { functionName: TEXT, url: TEXT, lineNumber: { ...ID, minimum: -1 }, columnNumber: NUMBER },
  required: ['functionName'],
};
const NODE: Schema = {
  type: 'object',
  properties: { id: ID, callFrame: CALL_FRAME, children: { type: 'array', items: ID }, parent: ID },
  required: ['id', 'callFrame'],
};
const FILE: Schema = {
  type: 'object',
  properties: {
    nodes: { type: 'array', items: NODE },
    startTime: NUMBER,
    endTime: NUMBER,
    samples: { type: 'array', items: ID },
    timeDeltas: { type: 'array', items: NUMBER },
  },
  required: ['nodes', 'startTime', 'endTime', 'samples', 'timeDeltas'],
};

/** Whether JSON data is meant to be a `.cpuprofile`, valid or not. */
export function looksLikeCpuProfile(data: unknown): boolean {
  if (!isRecord(data) || data.version !== undefined || 'snapshot' in data) return false;
  return 'timeDeltas' in data || ('startTime' in data && ('nodes' in data || 'head' in data));
}

/** Checks the data of a `.cpuprofile`, and puts its nodes in order. Throws an error that says what is wrong and where. */
export function checkCpuProfile(data: unknown): CpuProfile {
  if (isRecord(data) && 'head' in data) throw invalid('it has the layout of Node 6 and older, which is not read');
  const fault = shapeFault(data, FILE);
  if (fault !== undefined) throw invalid(fault);
  const file = data as CpuFile;
  checkTimes(file);
  const { nodes, places } = orderNodes(file.nodes);
  let frames = 0;
  const samples = file.samples.map((id, index) => {
    const place = places.get(id);
    if (place === undefined) throw invalid(`samples[${index}] is ${id}, but no node has that id`);
    frames += place.depth;
    return place.index;
  });
  if (frames > MAX_FRAMES) throw tooLarge(`its samples hold more than the limit of ${formatCount(MAX_FRAMES)} frames`);
  return { ...file, nodes, samples };
}

/** V8 sometimes gives a sample before an earlier one, so a negative delta is wrong only if it leaves the profile. */
function checkTimes({ startTime, endTime, samples, timeDeltas }: CpuFile): void {
  if (endTime < startTime) throw invalid('endTime is before startTime');
  if (endTime - startTime > MAX_DURATION) throw invalid('endTime is decades after startTime');
  if (timeDeltas.length !== samples.length) {
    throw invalid(
      `each sample needs a time, but samples has ${samples.length} items and timeDeltas ${timeDeltas.length}`,
    );
  }
  let time = 0;
  for (const [index, delta] of timeDeltas.entries()) {
    time += delta;
    if (time < 0) throw invalid(`timeDeltas[${index}] is ${delta}, which puts a sample before startTime`);
    if (time > MAX_DURATION)
      throw invalid(`timeDeltas[${index}] is ${delta}, which puts a sample decades after startTime`);
  }
}

/** The ids of each node's children, and the id of the root. */
function linkNodes(nodes: FileNode[], byId: Map<number, FileNode>): { children: Map<number, number[]>; root: number } {
  const parents = new Map<number, number>();
  const children = new Map<number, number[]>(nodes.map(({ id }) => [id, []]));
  const link = (parent: number, child: number, by: number): void => {
    const unknown = [parent, child].find((id) => !byId.has(id));
    if (unknown !== undefined) throw invalid(`node ${by} refers to ${unknown}, but no node has that id`);
    const known = parents.get(child);
    if (known === parent) return;
    if (known !== undefined) {
      throw invalid(`node ${child} is a child of both ${known} and ${parent}, so the nodes form a cycle, or no tree`);
    }
    parents.set(child, parent);
    children.get(parent)?.push(child);
  };
  for (const node of nodes) {
    if (node.parent !== undefined) link(node.parent, node.id, node.id);
    for (const child of node.children ?? []) link(node.id, child, node.id);
  }
  const [root, other] = nodes.filter(({ id }) => !parents.has(id));
  if (root === undefined) throw invalid(nodes.length > 0 ? 'its nodes form a cycle, with no root' : 'it has no nodes');
  if (other !== undefined)
    throw invalid(`nodes ${root.id} and ${other.id} have no parent, but only the root may lack one`);
  if (root.callFrame.functionName !== '(root)') throw invalid(`node ${root.id} has no parent, but is not named (root)`);
  return { children, root: root.id };
}

/** The nodes with new ids, and the place of each by its id in the file. */
function orderNodes(
  given: FileNode[],
): Pick<CpuProfile, 'nodes'> & { places: Map<number, { index: number; depth: number }> } {
  const byId = new Map<number, FileNode>();
  for (const node of given) {
    if (byId.has(node.id)) throw invalid(`two nodes have the id ${node.id}`);
    byId.set(node.id, node);
  }
  const { children, root } = linkNodes(given, byId);
  const nodes: CpuProfile['nodes'] = [];
  const places = new Map([[root, { index: 0, depth: 0 }]]);
  // The loop also visits the places that it adds.
  for (const [id, { index, depth }] of places) {
    if (depth > MAX_DEPTH) throw tooLarge(`node ${id} is deeper than the limit of ${MAX_DEPTH} calls`);
    const { functionName, url = '', lineNumber = -1, columnNumber = -1 } = (byId.get(id) as FileNode).callFrame;
    nodes.push({
      id: index,
      callFrame: { functionName, url, lineNumber, columnNumber, scriptId: '0' },
      children: children.get(id)?.map((child) => places.set(child, { index: places.size, depth: depth + 1 }).size - 1),
    });
  }
  const stray = given.find(({ id }) => !places.has(id));
  if (stray !== undefined) throw invalid(`the callers of node ${stray.id} form a cycle`);
  return { nodes, places };
}

function invalid(reason: string): Error {
  return new Error(`Not a valid .cpuprofile: ${reason}.`);
}

function tooLarge(reason: string): Error {
  return new RangeError(`The profile is too large: ${reason}.`);
}
