package org.subsieve.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;

/** The standard streams. Tests put their own in place of the process's. */
record Terminal(InputStream in, Channel out, Channel err) {
  static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new Channel(new FileOutputStream(FileDescriptor.out), Screens::ofStandardOutput),
        new Channel(new FileOutputStream(FileDescriptor.err), Screens::ofStandardError));
  }
}
