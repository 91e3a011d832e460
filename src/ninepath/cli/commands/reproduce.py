"""Rerun the paper's simulations, beside the exact method.

Section VIII of Yang, Trajanovski and Kuipers, Networks 66(4), 2015: USANet and GEANT, as generic,
SRLG and multi-layer networks, with general and high targets. It takes a few minutes on one core,
and writes CSV tables and, with the plot extra, Fig. 10 to 12.

  ninepath reproduce --output results
"""

import argparse
from collections.abc import Iterator

from ninepath import extras
from ninepath.cli import output
from ninepath.errors import InputError, counted
from ninepath.presentation.terminal import layout
from ninepath.study import files, tables
from ninepath.study.runs import METHODS, QUICK, Findings, Settings, run_all
from ninepath.study.scenarios import SCENARIOS, Scenario


def configure(parser: argparse.ArgumentParser) -> None:
    usual = Settings()
    parser.add_argument(
        "-o",
        "--output",
        default="reproduction",
        metavar="FOLDER",
        help="made if it is missing (default: %(default)s)",
    )
    parser.add_argument("--quick", action="store_true", help="a few seconds, only to see it work")
    parser.add_argument(
        "--seeds", type=int, metavar="N", help=f"networks drawn a scenario (default: {usual.seeds})"
    )
    parser.add_argument(
        "--inlp-sample",
        type=int,
        metavar="N",
        help=f"requests a scenario for the INLP; 0 leaves it out (default: {usual.inlp_sample})",
    )
    parser.add_argument(
        "--inlp-time-limit",
        type=float,
        metavar="SECONDS",
        help=f"for each of those (default: {usual.inlp_time_limit:g})",
    )
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    settings = _settings(args)
    files.prepare_folder(args.output)
    output.warn_if_interpreted()
    can_plot = _is_installed("matplotlib", "plot", "Plotting")
    if settings.inlp_sample and not _is_installed("pyscipopt", "inlp", "The INLP"):
        settings = settings._replace(inlp_sample=0)
    findings = run_all(settings, _show_progress)
    written = list(files.write_tables(args.output, findings))
    if can_plot:
        written += files.write_plots(args.output, findings)
    if args.json:
        found = tables.tables_of(findings)
        output.show_json({"settings": settings._asdict(), **found, "files": written})
    else:
        output.show([*_summary(findings, settings), *layout.section("Written", written)])
    return output.ANSWERED


def _settings(args: argparse.Namespace) -> Settings:
    names = "seeds", "inlp_sample", "inlp_time_limit"
    given = {name: value for name in names if (value := getattr(args, name)) is not None}
    settings = (QUICK if args.quick else Settings())._replace(**given)
    if settings.seeds < 2:
        raise InputError("--seeds must be 2 or more, to give a confidence interval.")
    if settings.inlp_sample < 0:
        raise InputError("--inlp-sample must be 0 or more.")
    if not 0 < settings.inlp_time_limit < float("inf"):
        raise InputError("--inlp-time-limit must be a number of seconds above 0.")
    return settings


def _is_installed(module: str, extra: str, purpose: str) -> bool:
    try:
        extras.require(module, extra, f"{purpose} is left out. It")
    except InputError as error:
        output.warn(str(error))
        return False
    return True


def _show_progress(number: int, scenario: Scenario) -> None:
    network, kind, model, targets = scenario
    output.complain(f"[{number}/{len(SCENARIOS)}] {network}, {kind}, {targets} targets ({model})")


def _summary(findings: list[Findings], settings: Settings) -> Iterator[str]:
    ratios, times = [[*Scenario._fields, *METHODS]], [[*Scenario._fields, *METHODS, "inlp"]]
    for found in findings:
        means = [tables.acceptance(found, method, settings.requests).mean for method in METHODS]
        ratios.append([*found.scenario, *(f"{mean:.4f}" for mean in means)])
        each = [f"{tables.milliseconds(found, method):.3f}" for method in METHODS]
        capped = ">" * any(trial.timed_out for trial in found.inlp)
        inlp = f"{capped}{tables.milliseconds(found, 'inlp'):,.0f}" if found.inlp else "-"
        times.append([*found.scenario, *each, inlp])
    figures = range(len(Scenario._fields), len(times[0]))
    yield f"Acceptance ratio over {settings.requests:,} requests, mean of {settings.seeds} seeds:"
    yield from layout.table(ratios, right=figures)
    runs = [run for found in findings for run in found.runs["exact"]]
    if unproved := sum(run.statuses.count("unproved") for run in runs):
        limit = f"{settings.time_limit:g} s"
        yield f"exact left {counted(unproved, 'request')} unproved after {limit}, as not accepted."
    yield ""
    yield "Table I, milliseconds a request:"
    yield from layout.table(times, right=figures)
    if trials := [trial for found in findings for trial in found.inlp]:
        pairs = [(trial.status, trial.exact_status) for trial in trials]
        settled = [inlp == exact for inlp, exact in pairs if "unproved" not in (inlp, exact)]
        yield (
            f"The INLP had {counted(len(findings[0].inlp), 'request')} a scenario and "
            f"{settings.inlp_time_limit:g} s for each; > marks a mean that the limit cut short."
        )
        yield (
            f"Of its {len(trials)} requests, it and exact both settled {len(settled)}, "
            f"and agree on {sum(settled)}."
        )
