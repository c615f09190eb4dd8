package dev.trunkline.core.solve;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * When one job must stop: at a deadline, after an amount of work, or when told to. One thread uses it.
 *
 * <p>A unit of work is about one edge looked at. A search that steers by {@link #fractionUsed} and never by the clock
 * repeats itself exactly under a work limit.
 */
public final class Budget {
    private final long startNanos = System.nanoTime();
    private final long limitNanos;
    private final long workLimit;
    private final BooleanSupplier cancelled;
    private final @Nullable Budget whole;
    private long work;

    private Budget(long limitNanos, long workLimit, BooleanSupplier cancelled, @Nullable Budget whole) {
        this.whole = whole;
        this.limitNanos = limitNanos;
        this.workLimit = workLimit;
        this.cancelled = cancelled;
    }

    public static Budget unlimited() {
        return ofWork(Long.MAX_VALUE, () -> false);
    }

    public static Budget ofTime(Duration limit, BooleanSupplier cancelled) {
        return new Budget(Math.max(1, limit.toNanos()), 0, cancelled, null);
    }

    public static Budget ofWork(long limit, BooleanSupplier cancelled) {
        return new Budget(0, limit, cancelled, null);
    }

    /** The options' work limit if they have one, or else the time that is left. */
    public static Budget of(SolveOptions options, Duration timeLeft, BooleanSupplier cancelled) {
        return options.workLimit() > 0 ? ofWork(options.workLimit(), cancelled) : ofTime(timeLeft, cancelled);
    }

    /** A part of this budget that ends after some work. What it spends, this one spends too. */
    public Budget slice(long units) {
        return new Budget(0, Math.max(1, units), this::isExhausted, this);
    }

    /** A part of this budget that ends when the given fraction of this one is used. */
    public Budget until(double fraction) {
        double share = Math.min(1, fraction) - fractionUsed();
        return workLimit > 0
                ? slice((long) (share * workLimit))
                : new Budget(Math.max(1, (long) (share * limitNanos)), 0, this::isExhausted, this);
    }

    /** A part of this budget that ends when the given fraction more of this one is used. */
    public Budget share(double fraction) {
        return until(fractionUsed() + fraction);
    }

    /** The rest of this budget, which also ends once a condition holds. */
    public Budget unless(BooleanSupplier isDone) {
        Budget rest = until(1);
        return new Budget(rest.limitNanos, rest.workLimit, () -> isExhausted() || isDone.getAsBoolean(), this);
    }

    public void spend(long units) {
        work += units;
        if (whole != null) {
            whole.spend(units);
        }
    }

    public long spent() {
        return work;
    }

    public double fractionUsed() {
        return workLimit > 0 ? (double) work / workLimit : (double) (System.nanoTime() - startNanos) / limitNanos;
    }

    /** Whether the whole job has been told to stop, which is not so when it has only run out. */
    public boolean isCancelled() {
        return whole == null ? cancelled.getAsBoolean() : whole.isCancelled();
    }

    public boolean isExhausted() {
        return fractionUsed() >= 1 || cancelled.getAsBoolean();
    }
}
