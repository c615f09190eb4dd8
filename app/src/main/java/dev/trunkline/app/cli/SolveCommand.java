package dev.trunkline.app.cli;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import picocli.CommandLine.Command;

@Command(
        name = "solve",
        description = {
            "Solve instances in this process, with no broker.",
            "Example: trunkline solve examples/town.json --time-limit 2s --out design.json"
        })
final class SolveCommand extends PlanCommand {

    @Override
    public Integer call() {
        SolveOptions options = solving.toOptions();
        return Failures.forEach(plans(), spec.commandLine().getErr(), plan -> solve(plan, options));
    }

    private void solve(PlanFile plan, SolveOptions options) {
        Progress progress = output.progress();
        Instance instance = read(plan, options, progress);
        output.deliver(Engine.solve(instance, options, best -> progress.improved(best.objective(), best.lowerBound()))
                .named(plan.plan()));
    }
}
