"""What the rules about time may look at: the paper's own graphs, at full size, in one run."""

from collections.abc import Sequence

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims.verdicts import TooLittleDataError, Verdict
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import Question
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import Interval


class Evidence:
    def __init__(self, run: Run, question: Question) -> None:
        self.run, self.question = run, question

    def graphs(self, tables: Sequence[PaperTable]) -> dict[PaperTable, list[Result]]:
        """The run's counterparts of the tables' rows, if it has every one."""
        pairs = {table: paper.counterparts(self.run, table) for table in tables}
        found = {
            table: [result for _, result in each if result and self.question.ratio(result)]
            for table, each in pairs.items()
        }
        have, need = sum(map(len, found.values())), sum(map(len, pairs.values()))
        if have == need:
            return found
        if have:
            reason = f"only {have} of the paper's {need} graphs are measured"
            raise TooLittleDataError(Verdict.INCONCLUSIVE, reason)
        sweeps = [self.run.sweeps[t.config] for t in tables if t.config in self.run.sweeps]
        reason = f"none of the paper's {need} graphs is measured"
        if any(sweep.scaled_down for sweep in sweeps):
            reason = "the run is scaled down"
        raise TooLittleDataError(Verdict.NOT_MEASURED, reason)

    def ratio(self, result: Result) -> float:
        return self.question.ratio(result).median

    def seconds(self, result: Result, number: int) -> float:
        """Of Algorithm 1 or 2."""
        name = self.question.first if number == 1 else self.question.second
        return result.seconds(name, self.question.timer).median

    @staticmethod
    def lines(results: Sequence[Result], number: int) -> list[int] | None:
        """The replica's lines, if all have them. Both pairs make the same choice at every edge."""
        counts = [result.lines(names.REPLICA_PAIR[number - 1]) or 0 for result in results]
        return counts if all(counts) else None


def from_one_machine(results: Sequence[Result]) -> None:
    if len({(result["machine"], result["jobs"]) for result in results}) > 1:
        reason = "the times to be compared come from different machines or --jobs"
        raise TooLittleDataError(Verdict.INCONCLUSIVE, reason)


def known(interval: Interval | None) -> Interval:
    if interval is None:
        raise TooLittleDataError(Verdict.INCONCLUSIVE, "too few repeats for an interval")
    return interval
