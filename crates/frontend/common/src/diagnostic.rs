//! Errors and warnings about a source program.

use aliasc_ir::source::Span;

/// An error or a warning, with the places in the source that it concerns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the compilation.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// None when the fault is the whole program's, such as a missing `main`.
    pub span: Option<Span>,
    /// Other places that bear on it, such as an earlier declaration.
    pub labels: Vec<(Span, String)>,
    /// Advice on how to put it right.
    pub help: Option<String>,
}

/// How serious a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program is rejected.
    Error,
    /// The program is still compiled.
    Warning,
}

impl Diagnostic {
    /// An error at `span`, or about the whole program.
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        let (span, message) = (span.into(), message.into());
        Self { severity: Severity::Error, message, span, labels: Vec::new(), help: None }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// For valid source that lies outside the subset.
    pub fn unsupported(span: Span, construct: &str) -> Self {
        Self::error(span, format!("not supported: {construct}"))
    }

    /// Adds another place that bears on it.
    pub fn with_label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push((span, message.into()));
        self
    }

    /// Adds advice on how to put it right.
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Whether it stops the compilation.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
