package dev.varispeed.cli.studio;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Opens an address in the user's browser. java.awt.Desktop would need a display library that many JVMs lack. */
final class Browser {
    /** An opener that is still running after this long has become the browser. */
    private static final int WAIT_SECONDS = 5;

    private Browser() {}

    /** Returns false if that failed. */
    static boolean open(URI address) throws InterruptedException {
        try {
            Process opener = new ProcessBuilder(command(address.toString()))
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            opener.getOutputStream().close();
            return !opener.waitFor(WAIT_SECONDS, TimeUnit.SECONDS) || opener.exitValue() == 0;
        } catch (IOException noOpener) {
            return false;
        }
    }

    private static List<String> command(String address) {
        String system = System.getProperty("os.name", "");
        if (system.startsWith("Windows")) {
            return List.of("rundll32", "url.dll,FileProtocolHandler", address);
        }
        return List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    }
}
