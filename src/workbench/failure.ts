import { messageOf } from "../formats/user-error.ts";

const causes: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "is a folder, not a file",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "already exists",
  ENOTEMPTY: "the folder is not empty",
  ENOSPC: "the disk is full",
  EFBIG: "the disk is full, or takes no file this large",
  EDQUOT: "the disk quota is used up",
  EROFS: "the file system is read-only",
  EBUSY: "in use by another program",
  EXDEV: "it is on another drive",
  EIO: "the disk cannot be read or written",
  EMFILE: "too many files are open",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "the name is too long",
};

/** One sentence for anything thrown, with the host's error codes put into words. */
export function explainFailure(error: unknown): string {
  const { code, path } = (error ?? {}) as NodeJS.ErrnoException;
  const cause = code === undefined ? undefined : causes[code];
  if (cause === undefined) return messageOf(error);
  return path === undefined ? cause : `${path}: ${cause}`;
}
