#pragma once

#include "ui/scene/layout.h"

// Where the nodes sit within their discs. The discs have their centres and their numbers of seats.
namespace lamina::ui {

/// The radius that the disc's seats need.
double radiusOfSeats(const Layout& layout, int disc);

/// Each member sits amid its neighbours, and towards the other discs that it is tied to.
void seatByTies(Layout& layout, int disc, const Neighbours& neighbours);

/// The members keep their order from left to right and from top to bottom. If the disc continues the disc
/// `former` of `before` with few changes, those who stay keep their very seats.
void seatAsBefore(Layout& layout, int disc, const Layout& before, int former);

/// For a disc that continues `former`. A few leavers do not make the others close ranks.
int seatsAfter(const Disc& former, std::size_t members);

}  // namespace lamina::ui
