package dev.varispeed.cli.console;

import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/** A bar with the time taken and left. It shows only on a terminal, and only once a job has run for half a second. */
public final class Progress implements DoubleConsumer, AutoCloseable {
    private static final long QUIET_NANOS = 500_000_000;

    private static volatile @Nullable Progress outer;

    private final String label;
    private final long startNanos = System.nanoTime();
    private boolean waiting;
    private @Nullable Bar bar;

    private Progress(String label, boolean wanted) {
        this.label = label;
        waiting = wanted;
    }

    public static Progress start(String label) {
        return new Progress(label, outer == null);
    }

    /** The progress of a batch. While it is open, that of its parts is hidden. */
    public static Progress startOuter(String label) {
        Progress progress = start(label);
        outer = progress;
        return progress;
    }

    /** Progress that nobody sees, for a part of a larger job. */
    public static Progress hidden() {
        return new Progress("", false);
    }

    /** Sets the share that is done, 0 to 1, from any thread. A negative share or NaN means that it is not known. */
    @Override
    public synchronized void accept(double share) {
        if (!(share >= 0)) {
            return;
        }
        if (waiting && System.nanoTime() - startNanos > QUIET_NANOS) {
            waiting = false;
            bar = Terminal.isStandardError() ? new Bar(label, System.nanoTime() - startNanos) : null;
        }
        if (bar != null) {
            bar.show(Math.min(share, 1));
        }
    }

    @Override
    public synchronized void close() {
        if (equals(outer)) {
            outer = null;
        }
        waiting = false;
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    /** A class of its own, so that a short job never loads the library. */
    static final class Bar {
        private static final int STEPS = 10_000;
        private static final int COLUMNS = 78;
        private static final int LABEL_COLUMNS = 24;

        private final ProgressBar bar;
        private boolean closed;

        Bar(String label, long elapsedNanos) {
            String name = Messages.oneLine(label);
            bar = new ProgressBarBuilder()
                    .setTaskName(name.substring(0, Math.min(name.length(), LABEL_COLUMNS)))
                    .setInitialMax(STEPS)
                    .setUnit("", STEPS / 100)
                    .startsFrom(0, Duration.ofNanos(elapsedNanos))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setEtaFunction(Bar::timeLeft)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
                    .build();
        }

        /** The library's own estimate leaves out the time before the bar appeared. */
        private static Optional<Duration> timeLeft(ProgressState state) {
            long done = state.getCurrent();
            return done == 0
                    ? Optional.empty()
                    : Optional.of(
                            state.getTotalElapsed().multipliedBy(STEPS - done).dividedBy(done));
        }

        private synchronized void draw(String line) {
            Messages.showStatus(closed ? "" : line);
        }

        void show(double share) {
            bar.stepTo((long) (share * STEPS));
        }

        void close() {
            synchronized (this) {
                closed = true;
            }
            bar.close();
            Messages.showStatus("");
        }
    }
}
