"""The commands gathered, and what happens when one fails."""

from typing import Any

import click

from sunfolio._version import __version__
from sunfolio.cli.build import build
from sunfolio.cli.calc import calc
from sunfolio.cli.check import check
from sunfolio.cli.diff import diff
from sunfolio.cli.fit import fit
from sunfolio.cli.import_ import import_
from sunfolio.cli.init import init
from sunfolio.cli.serve import serve
from sunfolio.cli.sun import sun
from sunfolio.cli.terminal import report, say
from sunfolio.problems import SunfolioError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except SunfolioError as error:
            report(error.problems, stopped=True)
        except KeyboardInterrupt:
            say("Interrupted. No file is left half written.")
            ctx.exit(130)
        except BrokenPipeError:
            raise  # click ends quietly when `head` has seen enough
        except OSError as error:
            say(f"error: {error.filename or 'A file'} cannot be used: {error.strerror or error}.")
        ctx.exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="sunfolio %(version)s")
def sunfolio() -> None:
    """Turn a catalogue of places into a solar atlas: a static site, and a PDF for each place."""


for _command in build, calc, check, diff, fit, import_, init, serve, sun:
    sunfolio.add_command(_command)
