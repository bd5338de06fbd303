package dev.varispeed.cli;

import dev.varispeed.Resampler;
import picocli.CommandLine.IVersionProvider;

/** What --version prints. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        String version = Version.class.getPackage().getImplementationVersion();
        return new String[] {
            "varispeed " + (version == null ? "(not packaged)" : version),
            "kernel: " + Resampler.kernel(),
            "java: " + Runtime.version()
        };
    }
}
