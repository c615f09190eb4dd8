package dev.trunkline.files.export;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where designs are written: a file, whose extension gives the form, or a folder, which gets PLAN.json. */
public final class DesignTarget {
    private final Path target;
    private final String prefix;

    /** @param prefix comes before the file's name in each refusal */
    public DesignTarget(Path target, String prefix) {
        this.target = target;
        this.prefix = prefix;
    }

    /** Throws a {@link BadInputException} if these plans' designs cannot be written, or would replace an input. */
    public void checkWritable(List<String> plans, List<Path> inputs) {
        if (plans.size() > 1 && !Files.isDirectory(target)) {
            throw output(target).refusal("with several FILEs it must be an existing folder");
        }
        for (String plan : plans) {
            Path file = fileFor(plan);
            OutputFile output = output(file);
            if (!output.isDevice() && (ExportForm.ofFile(file.toString()).isEmpty() || Files.isDirectory(file))) {
                throw output.refusal("name a file that ends in " + ExportForm.extensions() + ", or an existing folder");
            }
            output.checkWritable(inputs);
        }
    }

    /** Throws a {@link BadInputException} if this instance's designs have no such form. */
    public void checkFits(Instance instance) {
        ExportForm.ofFile(fileFor("").toString())
                .flatMap(form -> form.obstacleFor(instance))
                .ifPresent(why -> {
                    throw output(target).refusal(why);
                });
    }

    /** Writes the design as {@link OutputFile#write} does, and returns where. */
    public Path write(VerifiedDesign design) {
        checkFits(design.instance());
        Path file = fileFor(design.plan());
        ExportForm form = ExportForm.ofFile(file.toString()).orElse(ExportForm.JSON);
        output(file).writeBytes(bytes -> form.write(design, bytes));
        return file;
    }

    private Path fileFor(String plan) {
        return Files.isDirectory(target)
                ? target.resolve(plan.replaceAll("[/\\\\]", "_") + ExportForm.JSON.extension())
                : target;
    }

    private OutputFile output(Path file) {
        return new OutputFile(file, prefix + file);
    }
}
