package dev.trunkline.app.cli;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.engine.Outcome;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.export.DesignReport;
import picocli.CommandLine.Command;

@Command(
        name = "solve",
        description = {
            "Solve instances in this process, with no broker.",
            "Example: trunkline solve examples/town.json --time-limit 2s --out design.json%n"
        })
final class SolveCommand extends PlanCommand {
    private static final long FIRST_REVISION = 1;

    @Override
    public Integer call() {
        SolveOptions options = solving.toOptions();
        return Failures.forEach(plans(), spec.commandLine().getErr(), plan -> solve(plan, options));
    }

    private void solve(PlanFile plan, SolveOptions options) {
        Progress progress = output.progress();
        Instance instance = read(plan, options, progress);
        Outcome outcome =
                Engine.solve(instance, options, best -> progress.improved(best.objective(), best.lowerBound()));
        output.deliver(DesignReport.verified(plan.plan(), FIRST_REVISION, true, instance, outcome));
    }
}
