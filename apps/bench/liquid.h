// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#ifdef HAVE_LIQUID

#include <complex> // before liquid.h, which then takes std::complex for its own type
#include <memory>

#include <liquid/liquid.h>

namespace bench {

//! Shared ownership of a liquid-dsp object.
template <class Object, class Destroy>
std::shared_ptr<Object> owned(Object* object, Destroy destroy)
{
    return { object, destroy };
}

} // namespace bench

#endif
