package dev.varispeed.studio;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Chromium and its driver, from the PATH, with what a user does on the studio's page. Nothing is downloaded. */
final class Chromium implements AutoCloseable {
    /** Only a broken page waits this long; it allows for a machine that is very busy. */
    private static final int MAX_POLLS = 2400;

    final ChromeDriver driver;

    Chromium() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--mute-audio",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver"))
                .withTimeout(Duration.ofMinutes(3))
                .build();
        driver = new ChromeDriver(service, options);
    }

    private static File onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError("the slow tests need " + names[0] + " on the PATH"))
                .toFile();
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void open(URI address) {
        driver.get(address.toString());
        // A notice may go by itself before a busy machine looks for it.
        script("""
                window.noticed = '';
                const area = document.getElementById('notices');
                new MutationObserver(() => (noticed += area.textContent)).observe(area, { childList: true });
                """);
        awaitPicture();
    }

    WebElement element(String id) {
        return driver.findElement(By.id(id));
    }

    String text(String id) {
        return (String) script("return document.getElementById(arguments[0]).textContent", id);
    }

    Object script(String source, Object... arguments) {
        return driver.executeScript(source, arguments);
    }

    @SuppressWarnings("unchecked")
    <T> List<T> list(String source) {
        return (List<T>) script(source);
    }

    List<String> steps() {
        return list("return [...document.querySelectorAll('.step strong')].map((title) => title.textContent)");
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void press(Keys held, CharSequence keys) {
        new Actions(driver).keyDown(held).sendKeys(keys).keyUp(held).perform();
    }

    void type(String id, String text) {
        element(id).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
    }

    /** Drags through points, each a share of a canvas's width and one of its height. */
    void drag(String id, double... shares) {
        Rectangle box = element(id).getRect();
        Actions mouse = new Actions(driver, Duration.ZERO);
        for (int i = 0; i < shares.length; i += 2) {
            mouse.moveToLocation(box.x + (int) (shares[i] * box.width), box.y + (int) (shares[i + 1] * box.height));
            if (i == 0) {
                mouse.clickAndHold();
            }
        }
        mouse.release().perform();
    }

    void awaitPicture() {
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
        await("the spectrogram", () -> "false".equals(element("spectrogram").getDomAttribute("aria-busy")));
    }

    void awaitSteps(int count) {
        await(count + " steps", () -> steps().size() == count);
    }

    void awaitNotice(String part) {
        await("'" + part + "'", () -> (script("return window.noticed") + text("notices")).contains(part));
    }

    void awaitText(String id, String part) {
        await("'" + part + "' in " + id, () -> text(id).contains(part));
    }

    void await(String what, BooleanSupplier done) {
        for (int poll = 0; !done.getAsBoolean(); poll++) {
            if (poll == MAX_POLLS) {
                throw new AssertionError("waited in vain for " + what + "; the page says: " + text("notices"));
            }
            try {
                Thread.sleep(50);
            } catch (InterruptedException stopped) {
                throw new AssertionError(stopped);
            }
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
