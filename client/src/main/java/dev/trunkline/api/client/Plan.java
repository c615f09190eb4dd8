package dev.trunkline.api.client;

import dev.trunkline.api.Design;
import dev.trunkline.api.Frontier;
import dev.trunkline.api.Goal;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Rollout;
import dev.trunkline.api.client.RequestFailedException.Reason;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.client.PlanWatch;
import dev.trunkline.client.RejectedException;
import dev.trunkline.client.Safeguards;
import dev.trunkline.client.history.DesignLookup;
import dev.trunkline.client.history.PlanLog;
import dev.trunkline.client.history.SeriesLog;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.series.SeriesScenario;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.Conditions;
import dev.trunkline.schemas.codec.OptionRecords;
import dev.trunkline.schemas.codec.RequestNames;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A named network that a pipeline keeps solved as it changes. Each request returns a revision, a number that only
 * grows. Thread-safe.
 *
 * <p>Bad input throws an {@link IllegalArgumentException}, and a network that no design can satisfy an
 * {@link dev.trunkline.api.InfeasibleNetworkException}, as when solving in this process. Other refusals and failures
 * throw a {@link RequestFailedException}, and a pipeline that does not answer a {@link PipelineException}.
 */
public final class Plan {
    private final Session session;
    private final String name;

    Plan(Session session, String name) {
        this.session = session;
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** The revision of the plan's last accepted request, or 0 if it does not exist. Read it before the network that a conditional request builds on. */
    public long revision() {
        return PublicFailures.reading(() -> session.currentHistory().peek(name))
                .map(plan -> plan.status().revision())
                .orElse(Conditions.ABSENT);
    }

    /** Creates the plan, or replaces its network and options. Returns the revision once it is accepted. */
    public long submit(Network network, Options options) {
        return submit(network, options, Submission.defaults());
    }

    /** The same, with a change penalty or an idempotency key. */
    public long submit(Network network, Options options, Submission submission) {
        Instance instance = ApiBridge.get().instance(network);
        SolveOptions solving = ApiBridge.get().options(options);
        return session.request(submissions -> submissions.submit(
                name, submissions.upload(instance), solving, submission.changePenalty(), submission.safeguards()));
    }

    /**
     * Changes the plan, and returns the revision. A change to known prizes and costs that has no idempotency key and
     * cannot make the plan infeasible returns as soon as Kafka has it. In the rare case that it is refused all the same, waiting for its design says so.
     */
    public long change(Change change) {
        return session.request(submissions -> submissions.change(name, change.toRecord(), change.safeguards()));
    }

    /**
     * Starts another plan as a copy of this one with a change, and returns that plan's revision. The copy takes this
     * plan's options and starts from its design. A plan of that name is replaced, and this one stays as it is.
     */
    public long scenario(String scenario, Change change) {
        RequestNames.checkPlanName(Objects.requireNonNull(scenario, "scenario"));
        return session.request(submissions -> submissions.copy(name, scenario, change.toRecord(), change.safeguards()));
    }

    /**
     * Starts a scenario from a point of a frontier, or a phase of a roll-out, of this plan as it is now. A point's
     * scenario wins the most prizes for its spend, and a phase's serves its nodes on its edges.
     *
     * @throws IllegalArgumentException if the design is neither
     */
    public long scenarioOf(String scenario, Design pointOrPhase) {
        RequestNames.checkPlanName(Objects.requireNonNull(scenario, "scenario"));
        var change = Changes.toRecord(SeriesScenario.changeFor(ApiBridge.get().verified(pointOrPhase)));
        return session.request(submissions -> submissions.copy(name, scenario, change, Safeguards.NONE));
    }

    /** The plan's network with every change that has been accepted. Empty if the plan does not exist. */
    public Optional<Network> network() {
        return session.current(name).map(posed -> ApiBridge.get().network(posed.instance()));
    }

    /**
     * Has a worker find the frontier of the plan's newest revision, with at most so many points. It is stored on the
     * topics, where {@link #lastFrontier} finds it even if this wait ends first.
     */
    public Frontier frontier(int points, Options options, Duration timeout)
            throws InterruptedException, TimeoutException {
        return ApiBridge.get().frontier(ask(SeriesRecords.frontier(points), options, timeout));
    }

    /** The same for a roll-out, with one phase for each budget. See {@link #lastPhases}. */
    public Rollout phases(List<Double> budgets, Options options, Duration timeout)
            throws InterruptedException, TimeoutException {
        return ApiBridge.get().rollout(ask(SeriesRecords.phases(budgets), options, timeout));
    }

    /** The same, with a goal in place of the plan's own. */
    public Rollout phases(List<Double> budgets, Goal goal, Options options, Duration timeout)
            throws InterruptedException, TimeoutException {
        return ApiBridge.get()
                .rollout(ask(
                        SeriesRecords.phases(budgets).setGoal(goal.name().toLowerCase(Locale.ROOT)), options, timeout));
    }

    /** The frontier that any client last asked for and got. Its designs tell their revision, which may not be the newest. */
    public Optional<Frontier> lastFrontier() {
        return last(SeriesKind.FRONTIER).map(ApiBridge.get()::frontier);
    }

    /** The same for a roll-out. */
    public Optional<Rollout> lastPhases() {
        return last(SeriesKind.PHASES).map(ApiBridge.get()::rollout);
    }

    private Optional<List<VerifiedDesign>> last(SeriesKind kind) {
        return PublicFailures.reading(() -> session.history().series().last(name, kind));
    }

    private List<VerifiedDesign> ask(SeriesRequest.Builder question, Options options, Duration timeout)
            throws InterruptedException, TimeoutException {
        SeriesRequest request = question.setPlan(name)
                .setOptions(OptionRecords.toRecord(ApiBridge.get().options(options)))
                .build();
        SeriesLog log = PublicFailures.reading(() -> session.history().series());
        try {
            return log.designsOf(session.await(log.ask(request), timeout));
        } catch (TimeoutException e) {
            throw new TimeoutException("no worker has answered for plan \"" + name + "\" after " + timeout.toMillis()
                    + " ms; the request stays queued");
        } catch (RuntimeException e) {
            throw PublicFailures.ofReading(e);
        }
    }

    /** Stops the search, and returns the revision that does so. The designs stay, and a change resumes the plan. */
    public long cancel() {
        return session.request(submissions -> submissions.cancel(name, Safeguards.NONE));
    }

    /** The same, only if the plan is still at this {@link #revision}. */
    public long cancel(long ifRevision) {
        return session.request(submissions -> submissions.cancel(name, Safeguards.NONE.at(ifRevision)));
    }

    /** Deletes the plan for good, with its designs, and returns the revision that does so. Its name is then free. */
    public long delete() {
        return session.request(submissions -> submissions.delete(name, Safeguards.NONE));
    }

    /** The same, only if the plan is still at this {@link #revision}. */
    public long delete(long ifRevision) {
        return session.request(submissions -> submissions.delete(name, Safeguards.NONE.at(ifRevision)));
    }

    /** Returns the newest design of this revision or a later one, as soon as there is any. It may not be final. */
    public Design awaitDesign(long revision, Duration timeout) throws InterruptedException, TimeoutException {
        return await(revision, false, timeout);
    }

    /** Returns the newest final design of this revision or a later one, as soon as there is any. */
    public Design awaitFinalDesign(long revision, Duration timeout) throws InterruptedException, TimeoutException {
        return await(revision, true, timeout);
    }

    /** The last design of exactly this revision. Empty if it has none, as when it was joined into a later one. */
    public Optional<Design> design(long revision) {
        return PublicFailures.reading(() -> session.currentHistory().designs().lastOf(name, revision))
                .flatMap(stored -> session.verified(stored.value()));
    }

    /** Starts at the plan's newest design, if it has one, and goes on with each new one. */
    public DesignWatch watch() {
        return new DesignWatch(session, PlanWatch.fromNewest(session.currentHistory(), name));
    }

    /** The designs that Kafka still holds, oldest first. Each is fetched when the stream reaches it. */
    public Stream<Design> history() {
        var published =
                session.currentHistory().designs().after(name, PlanLog.START, 0).iterator();
        Spliterator<Design> designs = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            @Override
            public boolean tryAdvance(Consumer<? super Design> action) {
                while (PublicFailures.reading(published::hasNext)) {
                    Optional<Design> design = session.verified(published.next().value());
                    if (design.isPresent()) {
                        action.accept(design.get());
                        return true;
                    }
                }
                return false;
            }
        };
        return StreamSupport.stream(designs, false);
    }

    private Design await(long revision, boolean onlyFinal, Duration timeout)
            throws InterruptedException, TimeoutException {
        DesignLookup answer = awaitAnswer(revision, onlyFinal, timeout);
        if (answer instanceof DesignLookup.Found found) {
            return PublicFailures.reading(found.design())
                    .flatMap(session::verified)
                    .orElseThrow(() -> new RequestFailedException(
                            Reason.FAILED, "retention has removed the design of plan \"" + name + "\"", null));
        } else if (answer instanceof DesignLookup.Rejected rejected) {
            throw PublicFailures.of(new RejectedException(rejected.rejection().getFailure()));
        } else if (answer instanceof DesignLookup.Deleted) {
            throw new RequestFailedException(Reason.UNKNOWN_PLAN, "plan \"" + name + "\" was deleted", null);
        }
        throw new RequestFailedException(Reason.CANCELLED, "plan \"" + name + "\" was cancelled", null);
    }

    private DesignLookup awaitAnswer(long revision, boolean onlyFinal, Duration timeout)
            throws InterruptedException, TimeoutException {
        DesignLookup answer;
        try {
            answer = session.await(session.history().plan(name).await(revision, onlyFinal), timeout);
        } catch (TimeoutException e) {
            throw new TimeoutException("revision " + revision + " of plan \"" + name + "\" has no "
                    + (onlyFinal ? "final " : "") + "design after " + timeout.toMillis() + " ms; "
                    + (session.history().isCurrent()
                            ? "ingest, a worker and postprocess must all be running"
                            : "the broker does not answer"));
        }
        if (answer instanceof DesignLookup.Found) {
            return answer;
        }
        // Topics are read side by side, so a design may still lie unread behind the news of a later end.
        DesignLookup latest = session.currentHistory().plan(name).find(revision, onlyFinal);
        if (answer instanceof DesignLookup.Deleted
                && session.history().peek(name).isPresent()) {
            // The revision may be of a successor, whose records lay behind the deletion.
            return awaitAnswer(revision, onlyFinal, timeout);
        }
        return latest instanceof DesignLookup.Found ? latest : answer;
    }

    @Override
    public String toString() {
        return "Plan[" + name + "]";
    }
}
