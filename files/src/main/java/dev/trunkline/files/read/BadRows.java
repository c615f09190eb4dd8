package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One pass over the rows or features of a file, which stops at one that cannot be used or goes on without it. */
public final class BadRows {
    private static final int MOST_CAUSES_SHOWN = 20;
    private static final int MOST_PLACES_SHOWN = 500;

    private final Source source;
    private final Policy policy;
    private final List<String> complaints = new ArrayList<>();
    private boolean usedAny;

    /**
     * What becomes of a bad row.
     *
     * @param remedy ends the error, where rows are not skipped
     * @param skipped told of the rows that a pass skipped, each as its place and its cause; null to skip none
     */
    public record Policy(String remedy, @Nullable BiConsumer<Source, List<String>> skipped) {
        public static final Policy REFUSE = new Policy("", null);
        public static final Policy OFFER_TO_SKIP = new Policy("; --skip-bad-rows goes on without such rows", null);
        public static final Policy SKIP =
                new Policy("", (source, complaints) -> listing(complaints).forEach(source::note));
    }

    BadRows(Source source, Policy policy) {
        this.source = source;
        this.policy = policy;
    }

    /** Reads a row. A reader that refuses it must have kept nothing of it. */
    public void attempt(Runnable reader) {
        try {
            reader.run();
            accept();
        } catch (BadInputException e) {
            reject(e);
        }
    }

    public void accept() {
        usedAny = true;
    }

    /** Throws, unless rows are skipped. */
    public void reject(BadInputException error) {
        if (policy.skipped == null) {
            throw new BadInputException(error.getMessage() + policy.remedy, error);
        }
        complaints.add(String.valueOf(error.getMessage()));
    }

    /** Lists what was skipped. Where every row is bad, the fault is the file's, and is thrown. */
    public void finish() {
        if (policy.skipped == null || complaints.isEmpty()) {
            return;
        }
        if (!usedAny) {
            throw new BadInputException(complaints.get(0) + "; no other row can be used either");
        }
        policy.skipped.accept(source, complaints);
    }

    /** A sentence for each of the first rows, and one with the places of the rest. */
    public static List<String> listing(List<String> complaints) {
        List<String> sentences = complaints.stream()
                .limit(MOST_CAUSES_SHOWN)
                .map(complaint -> "skipped " + complaint)
                .collect(Collectors.toCollection(ArrayList::new));
        int more = complaints.size() - sentences.size();
        if (more > 0) {
            sentences.add("skipped " + more + " more: "
                    + complaints.stream()
                            .skip(MOST_CAUSES_SHOWN)
                            .limit(MOST_PLACES_SHOWN)
                            .map(complaint -> complaint.split(": ", 2)[0])
                            .collect(Collectors.joining("; ", "", more > MOST_PLACES_SHOWN ? " and so on" : "")));
        }
        return sentences;
    }
}
