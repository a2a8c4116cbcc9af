import * as v from "valibot";
import { Asset, AssetAction, ForgeApi, ForgeContext, ForgeReleases, ForgeRequests, Publication, RequestBranches, SizeLimit } from "@trailnote/core";
interface TokenSource {
  readonly variables: readonly string[];
  readonly server?: string;
  readonly hosts?: (hostname: string) => boolean;
  readonly never?: (hostname: string) => boolean;
  readonly isCiOnly?: boolean;
  readonly isInternal?: boolean;
  readonly header?: string;
  readonly gitUser?: string;
}
interface Dialect {
  readonly title: string;
  readonly tokens: readonly TokenSource[];
  headers(token: string): Record<string, string>;
  readonly gitUser: string;
  permission(path: string): string;
  readonly pause?: number;
  readonly ci: {
    readonly server: string;
    readonly api: string;
    isOwn?(api: string): boolean;
  };
  apiOf(page: URL): string;
  repositoryPath(path: string): string;
  uploadOrigin?(api: URL): string | undefined;
}
interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}
interface ApiAddress {
  readonly root: string;
  readonly path: string;
  readonly api: URL;
  readonly namedBy: "user" | "ci" | "remote" | "work-tree";
}
interface Answer extends Reply {
  check(): void;
  read<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema>;
}
type Method = "GET" | "POST" | "PATCH" | "PUT" | "DELETE";
interface SendOptions {
  statusOf?(reply: Reply): number;
  readonly givesUp?: boolean;
  readonly digests?: boolean;
}
interface Client extends Pick<ApiAddress, "root" | "path"> {
  readonly basics: Required<Pick<ForgeApi, "address" | "authorize" | "redact" | "gitCredentials">>;
  tokenVariable(): string;
  send(method: Method, target: string | URL, body?: object, options?: SendOptions): Promise<Answer>;
  add(target: string | URL, body: object, isThere: () => Promise<boolean>): Promise<Answer | null>;
}
declare function createClient(dialect: Dialect, context: ForgeContext): Client;
declare function commentOnce(client: Client, {
  path,
  paging
}: {
  path: string;
  paging?: string;
}, text: string, mark: string): Promise<"added" | "present" | "refused">;
declare const encodePath: (path: string) => string;
declare const releaseSchema: unknown /* valibot */;
type NumberedRelease = {
  draft: boolean;
  immutable?: boolean | undefined;
  notes: string;
  path: string;
  prerelease: boolean;
  tag: string;
  uploadUrl: string | undefined;
  url: string | null;
};
interface Differences {
  findDraft?(tag: string): Promise<NumberedRelease | null>;
  whenPublished?(publication: Publication): object;
}
declare function numberedReleases(client: Client, {
  findDraft,
  whenPublished
}?: Differences): ForgeReleases<NumberedRelease>;
declare function pages<Schema extends v.GenericSchema>(client: Client, path: string, item: Schema): AsyncIterable<v.InferOutput<Schema>[]>;
declare function all<Schema extends v.GenericSchema>(client: Client, path: string, item: Schema): Promise<v.InferOutput<Schema>[]>;
declare function pullRequests(client: Client, limit: SizeLimit, queryFor: (branches: RequestBranches) => Record<string, string>): ForgeRequests;
declare class Upload {
  #private;
  readonly headers: Readonly<Record<string, string>>;
  constructor({
    path,
    size
  }: Asset, field?: string);
  chunks(): AsyncIterable<string | Uint8Array>;
}
interface StoredAsset {
  readonly path: string;
  readonly size: number | null;
  readonly content: string | URL;
}
interface AssetRoutes {
  list(): Promise<StoredAsset[]>;
  readonly target: string | URL;
  readonly body: Upload;
  readonly isImmutable?: boolean | undefined;
}
declare function putAsset(client: Client, asset: Asset, {
  list,
  target,
  body,
  isImmutable
}: AssetRoutes): Promise<AssetAction>;
export { type Answer, type Client, type Dialect, type NumberedRelease, type Reply, Upload, all, commentOnce, createClient, encodePath, numberedReleases, pages, pullRequests, putAsset, releaseSchema };
