/**
 * Turns a result into what people and programs read: a folder of files ({@link
 * org.subsieve.report.ReportFolder}), a stored result ({@link org.subsieve.report.ResultJson}) and
 * text for a terminal ({@link org.subsieve.report.TerminalText}). The same result always gives the
 * same bytes.
 */
@NullMarked
package org.subsieve.report;

import org.jspecify.annotations.NullMarked;
