#pragma once

#include <string_view>

// What people call the columns of tables that hold no edges. Each list runs from the surest name to the least
// sure.
namespace lamina::reading {

inline constexpr std::string_view kMemberWords =
    "individual ind icpsr member legislator voter mp mep senator deputy judge justice animal bird person "
    "participant respondent student pupil ego actor author director user country state stabb ccode item node "
    "cell "
    "barcode gene "
    "object ring tag name id subject sample";
inline constexpr std::string_view kRunWords =
    "method algorithm clustering run iteration iter replicate seed partition resolution model draw";
inline constexpr std::string_view kGroupWords =
    "group subgroup flock party herd pod shoal event gathering encounter sighting survey scan club meeting "
    "committee board team organization organisation company paper article movie film project";
inline constexpr std::string_view kPlaceWords =
    "location site place roost burrow feeder nest logger station room";
inline constexpr std::string_view kChoiceWords =
    "castcode vote choice side sidea position stance decision answer response option cluster community "
    "module "
    "membership assignment label class";
inline constexpr std::string_view kOccasionWords =
    "rollnumber rollcall rcid roll voteid votenumber division bill motion ballot issue question case docket "
    "dispute dispnum "
    "war occasion";
inline constexpr std::string_view kTermWords = "congress chamber legislature parliament term";

}  // namespace lamina::reading
