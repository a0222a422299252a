package org.subsieve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoFigureTest {
  @Test
  void theDocsShowTheTreeThatTheDemoDraws(@TempDir Path folder) throws Exception {
    Invocation.of("demo --out {}", folder).succeeded();
    assertThat(Files.readString(Path.of("../docs/figures/demo-tree.svg")))
        .as("Run ./subsieve demo --out out && cp out/tree.svg docs/figures/demo-tree.svg")
        .isEqualToNormalizingNewlines(Files.readString(folder.resolve("tree.svg")));
  }
}
