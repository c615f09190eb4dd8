package dev.trunkline.app.cli;

import dev.trunkline.client.RejectedException;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.schemas.avro.FailureKind;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one mapping from what is thrown to a line on standard error and an exit code. */
final class Failures {
    private static final String DEBUG_VARIABLE = "TRUNKLINE_DEBUG";
    private static final int DEEPEST_CAUSE = 10;

    private Failures() {}

    /** Prints the failure and returns its exit code. */
    static int report(Throwable thrown, PrintWriter err) {
        return report("", thrown, err);
    }

    /** Does the work for every file, whatever became of the others. Returns the first failure's exit code. */
    static int forEach(List<PlanFile> plans, PrintWriter err, Consumer<PlanFile> work) {
        int exitCode = ExitCode.DONE;
        for (PlanFile plan : plans) {
            try {
                work.accept(plan);
            } catch (RuntimeException | OutOfMemoryError e) {
                int code = report(plan.place(), e, err);
                exitCode = exitCode == ExitCode.DONE ? code : exitCode;
            }
        }
        return exitCode;
    }

    private static int report(String place, Throwable thrown, PrintWriter err) {
        CommandFailure failure = explain(thrown);
        String message = String.valueOf(failure.getMessage());
        err.println("trunkline: " + Text.oneLine(message.startsWith(place) ? message : place + message));
        if (System.getenv(DEBUG_VARIABLE) != null) {
            thrown.printStackTrace(err);
        }
        err.flush();
        return failure.exitCode();
    }

    private static CommandFailure explain(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            CommandFailure known = recognise(cause);
            if (known != null) {
                return known;
            }
        }
        return new CommandFailure(
                ExitCode.FAILURE, "unexpected failure: " + thrown + "; set " + DEBUG_VARIABLE + "=1 for its trace");
    }

    private static @Nullable CommandFailure recognise(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof CommandFailure failure) {
            return failure;
        } else if (thrown instanceof ParameterException usage) {
            return new CommandFailure(ExitCode.BAD_INPUT, usageMessage(usage));
        } else if (thrown instanceof BadInputException) {
            return new CommandFailure(ExitCode.BAD_INPUT, message);
        } else if (thrown instanceof InfeasibleException) {
            return new CommandFailure(ExitCode.INFEASIBLE, "infeasible: " + message);
        } else if (thrown instanceof NoDesignFoundException) {
            return new CommandFailure(ExitCode.NO_DESIGN_FOUND, message);
        } else if (thrown instanceof InvalidDesignException) {
            return new CommandFailure(ExitCode.INVALID_DESIGN, message);
        } else if (thrown instanceof OutOfMemoryError) {
            return new CommandFailure(ExitCode.FAILURE, outOfMemoryMessage());
        } else if (thrown instanceof RejectedException rejected) {
            return rejection(rejected.kind(), message);
        } else if (thrown instanceof BrokerException || thrown instanceof NewerRecordException) {
            return new CommandFailure(ExitCode.FAILURE, message);
        } else if (thrown instanceof KafkaException) {
            return new CommandFailure(ExitCode.FAILURE, "Kafka failed: " + message);
        }
        return null;
    }

    private static CommandFailure rejection(FailureKind kind, String reason) {
        return switch (kind) {
            case BAD_INPUT, UNKNOWN_PLAN, CONDITION_FAILED -> new CommandFailure(ExitCode.BAD_INPUT, reason);
            case INFEASIBLE -> explain(new InfeasibleException(reason));
            case NO_DESIGN_FOUND -> new CommandFailure(ExitCode.NO_DESIGN_FOUND, reason);
            case INVALID_DESIGN -> new CommandFailure(ExitCode.INVALID_DESIGN, reason);
            case FAILURE, OVERLOADED -> new CommandFailure(ExitCode.FAILURE, reason);
        };
    }

    private static String usageMessage(ParameterException usage) {
        List<String> suggestions =
                usage instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return usage.getMessage()
                + (suggestions.isEmpty() ? "" : " (did you mean " + suggestions.get(0) + "?)")
                + "; see " + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    }

    private static String outOfMemoryMessage() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        long suggestedGigabytes = Math.max(2, Math.round(megabytes / 512.0));
        return "out of memory with a heap of " + megabytes + " MB; allow more, as in JAVA_OPTS=-Xmx"
                + suggestedGigabytes + "g";
    }
}
