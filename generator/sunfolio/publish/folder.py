"""The output folder. New files wait in a staging folder, and move in only when all are made."""

import contextlib
import hashlib
import re
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

import filelock

from sunfolio.problems import Problem, failure, raise_errors
from sunfolio.publish import manifest as manifests
from sunfolio.publish.manifest import FileGroup, Manifest

_LOCK, _STAGING = ".sunfolio-lock", ".sunfolio-staging"
_PART = r"[^./\\:\0][^/\\:\0]*"
# Only these are ever deleted, whatever a manifest lists. A site's own files go even when
# damaged; the others, among which a user may keep files too, only while they are as we wrote them.
_SITE_FILE = re.compile(
    r"sites/[a-z0-9_-]+/(index\.html|calculation\.html|report\.pdf|data\.json|(monthly|days)\.csv)"
)
_OTHER_FILE = re.compile(
    rf"(assets|method|pages|sites/[a-z0-9_-]+/images)(/{_PART})+|sitemap\.xml|sites\.csv"
    r"|(index|compare|404)\.html"
)


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def refuse_unsafe(output: Path, project: Path, inputs: Sequence[Path]) -> None:
    """An output folder must hold nothing that the build reads, nor lie among its templates."""
    folder = output.resolve()
    advice = "Choose a folder of its own, such as -o public."
    if project.resolve().is_relative_to(folder):
        raise failure(f"The output folder would hold the project itself. {advice}", output)
    for path in inputs:
        if path.resolve().is_relative_to(folder):
            raise failure(
                f"The output folder holds {path}, which the build reads. {advice}", output
            )
    for name in "templates", "pages", "sites", ".git":
        if folder.is_relative_to((project / name).resolve()):
            raise failure(
                f"The output folder lies in the project's {name} folder. {advice}", output
            )
    if folder.exists() and not folder.is_dir():
        raise failure(f"This is a file, not a folder. {advice}", output)


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root
        found = manifests.read_manifest(root)
        self.manifest = found or Manifest()
        # With the manifest gone or unreadable, a folder that was plainly ours still counts as ours.
        self._record_lost = not self.manifest.written() and (
            found is not None or b'content="Sunfolio' in (self.read("index.html") or b"")
        )
        self._staged: dict[str, Path] = {}
        self._real_root = root.resolve()
        self._inside: dict[Path, bool] = {}

    def read(self, path: str) -> bytes | None:
        try:
            return (self.root / path).read_bytes()
        except OSError:
            return None

    def intact(self, group: FileGroup) -> bool:
        """Whether all the group's files are there, as they were written."""
        return all(self._holds(path, expected) for path, expected in group.files.items())

    def sound(self, path: str, expected: str) -> bytes | None:
        """A file as it will be once the build is committed, if it has the expected digest."""
        data = self._staged[path].read_bytes() if path in self._staged else self.read(path)
        return data if data is not None and digest(data) == expected else None

    def stage(self, files: Mapping[str, bytes]) -> dict[str, str]:
        """Put files by for `commit`, and return their digests."""
        digests = {path: digest(data) for path, data in files.items()}
        for path, data in files.items():
            if path in self._staged or not self._holds(path, digests[path]):
                waiting = self.root / _STAGING / str(len(self._staged))
                self._staged.setdefault(path, waiting).write_bytes(data)
        return digests

    def commit(self, groups: dict[str, FileGroup], overwrite: bool) -> None:
        """Move the staged files in, delete those no longer made, and record the result."""
        raise_errors(self._obstacles(overwrite))
        final = Manifest(groups)
        before, after = self.manifest.written(), final.written()
        if self._staged:
            # Recorded first, so that the next build can clear up if this one is cut short.
            self._record(Manifest(self.manifest.groups, [list(pair) for pair in before | after]))
        for path, waiting in self._staged.items():
            (self.root / path).parent.mkdir(parents=True, exist_ok=True)
            waiting.replace(self.root / path)
        kept = {path for path, _ in after}
        for path, expected in before:
            if path not in kept:
                self._prune(path, expected)
        self._record(final)

    def _obstacles(self, overwrite: bool) -> Iterator[Problem]:
        listed = {path for path, _ in self.manifest.written()}
        for path in self._staged:
            target = self.root / path
            if not self._is_inside(target.parent):
                message = "A link on the way to this file leads elsewhere. Remove the link."
            elif target.is_dir() and not target.is_symlink():
                message = "A folder stands where this file belongs. Move it away."
            elif target.exists() and not (path in listed or self._record_lost or overwrite):
                message = (
                    "Sunfolio did not write this file, and would replace it. Move it away, "
                    "choose another output folder, or use --force."
                )
            else:
                continue
            yield Problem("error", message, str(target))

    def _prune(self, path: str, expected: str) -> None:
        ours = _SITE_FILE.fullmatch(path) or (
            _OTHER_FILE.fullmatch(path) and self._holds(path, expected)
        )
        target = self.root / path
        if not ours or not self._is_inside(target.parent) or target.is_dir():
            return
        target.unlink(missing_ok=True)
        with contextlib.suppress(OSError):  # at the first folder that still holds something
            for folder in Path(path).parents[:-1]:
                (self.root / folder).rmdir()

    def _record(self, manifest: Manifest) -> None:
        data = manifest.to_bytes()
        if data != self.read(manifests.NAME):
            waiting = self.root / _STAGING / "manifest"
            waiting.write_bytes(data)
            waiting.replace(self.root / manifests.NAME)

    def _holds(self, path: str, expected: str) -> bool:
        data = self.read(path)
        return data is not None and digest(data) == expected

    def _is_inside(self, folder: Path) -> bool:
        """Whether the folder is reached from the root through no link."""
        if folder not in self._inside:
            self._inside[folder] = folder.resolve() == self._real_root / folder.relative_to(
                self.root
            )
        return self._inside[folder]


@contextlib.contextmanager
def opened(root: Path, waiting: Callable[[], None]) -> Iterator[Folder]:
    """The folder, for this process alone. `waiting` is called if another build has it."""
    root.mkdir(parents=True, exist_ok=True)
    staging = root / _STAGING
    for own in staging, root / _LOCK:
        if own.is_symlink():
            own.unlink()
    lock = filelock.FileLock(root / _LOCK)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        waiting()
        lock.acquire()
    try:
        shutil.rmtree(staging, ignore_errors=True)
        staging.mkdir()
        yield Folder(root)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        lock.release()
