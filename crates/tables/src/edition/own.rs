//! Settings that only one kind of volume has, kept in an edition that does not know their type.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// Any type that can be compared and shared.
trait Comparable: Any + Debug + Send + Sync + RefUnwindSafe {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + Send + Sync + RefUnwindSafe + PartialEq> Comparable for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A kind's own settings.
#[derive(Debug, Clone)]
pub(crate) struct OwnSettings(Arc<dyn Comparable>);

impl OwnSettings {
    pub(crate) fn new<T: Any + Debug + Send + Sync + RefUnwindSafe + PartialEq>(settings: T) -> Self {
        Self(Arc::new(settings))
    }

    /// The settings, if they are of this type.
    pub(crate) fn get<T: Any>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl PartialEq for OwnSettings {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}
