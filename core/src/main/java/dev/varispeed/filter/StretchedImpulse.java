package dev.varispeed.filter;

/** A response that is widened by a factor at the same gain, which lowers its cutoff by that factor. */
public record StretchedImpulse(Impulse impulse, double factor) implements Impulse {
    @Override
    public double at(double time) {
        return impulse.at(time / factor) / factor;
    }

    @Override
    public double start() {
        return impulse.start() * factor;
    }

    @Override
    public double end() {
        return impulse.end() * factor;
    }
}
